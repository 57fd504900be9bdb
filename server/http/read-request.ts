import { z } from 'zod';
import { FAILURE_FORM, parseFailure } from '../../common/failures/failure-text.ts';
import { gatherOptions } from '../../common/project/build-options.ts';
import { decodeSource, decodeUnicode } from '../../common/text/decode-source.ts';
import { INPUT_FIELDS, PROGRAM_FIELDS, type FieldKind } from '../../common/schema/fields.ts';
import { quote } from '../../common/schema/rules.ts';
import { refusal } from '../support/refusal.ts';
import type { AppContext } from './context.ts';

const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i;

const last = (values: string[]): string => values.at(-1)!;
const asFlag = (values: string[]): unknown =>
  z.stringbool().safeParse(last(values) || 'true').data ?? last(values);

const READERS: Record<FieldKind, ((values: string[]) => unknown) | undefined> = {
  text: last,
  flag: asFlag,
  number: (values) => Number(last(values)),
  list: (values) => values,
  record: undefined,
};

/** How a field is read from its values, if a query string can give it. The schema judges the outcome. */
export function queryReader(field: string): ((values: string[]) => unknown) | undefined {
  if (field === 'env') return (values) => Object.fromEntries(values.map(splitAssignment));
  if (field === 'build') return (values) => (asFlag(values) === true ? {} : last(values));
  if (field === 'fail') return (values) => readFailure(last(values));
  if (field === 'kinds') return (values) => values.flatMap((value) => value.split(','));
  const kinds: Record<string, FieldKind> = {
    ...PROGRAM_FIELDS,
    ...INPUT_FIELDS,
    arch: 'text',
    from: 'number',
    count: 'number',
  };
  return field === 'source' || !kinds[field] ? undefined : READERS[kinds[field]];
}

function readFailure(text: string): object {
  const failure = parseFailure(text);
  if (!failure) throw refusal(400, `${quote(text)} must be written as ${FAILURE_FORM}.`);
  return failure;
}

/** "NAME=value" as a pair. */
export function splitAssignment(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 0) throw refusal(400, `${quote(text)} must be written as NAME=value.`);
  return [text.slice(0, at), text.slice(at + 1)];
}

export const hasJsonBody = (c: AppContext): boolean => JSON_TYPE.test(c.req.header('content-type') ?? '');

/** Far more than any request may have. A compressed body could hold so many that parsing it would take seconds. */
const MAX_JSON_PARTS = 4_000_000;

function hasTooManyParts(text: string): boolean {
  if (text.length <= MAX_JSON_PARTS) return false;
  let parts = 0;
  for (let at = 0, inString = false; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (!inString && '{[,'.includes(character!)) parts++;
  }
  return parts > MAX_JSON_PARTS;
}

/** Windows PowerShell saves files as UTF-16, so that is read too. */
export function readJson(c: AppContext): unknown {
  const text = decodeUnicode(c.var.zigpenBody);
  if (text === null) throw refusal(400, 'The body is not valid JSON: it is not UTF-8, nor UTF-16.');
  if (hasTooManyParts(text)) throw refusal(400, `The body has more than ${MAX_JSON_PARTS} JSON values.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw refusal(400, `The body is not valid JSON: ${(error as Error).message}.`);
  }
}

/** A body of any type but JSON is the source, whatever type it claims: curl calls it a form. */
export function readSource(c: AppContext): string {
  if (/^multipart\//i.test(c.req.header('content-type') ?? '')) {
    throw refusal(
      415,
      'A multipart form is not accepted. Send JSON, or the source itself: curl --data-binary @main.zig',
    );
  }
  const body = c.var.zigpenBody;
  if (body.length === 0)
    throw refusal(400, 'The body is empty. Send Zig source, or JSON with the type application/json.');
  const decoded = decodeSource(body);
  if (!decoded.ok) throw refusal(400, decoded.message);
  return decoded.text;
}

/** The fields that the query string gives, out of those that the route has. */
export function readQuery(c: AppContext, fields: string[]): Record<string, unknown> {
  const { 'build.step': step, 'build.options': options, ...others } = c.req.queries();
  const build = {
    ...(step && { step: last(step) }),
    ...(options && { options: gatherOptions(options.map(splitAssignment)) }),
  };
  const hasBuild = Object.keys(build).length > 0;
  const entries = Object.entries({ ...others, ...(hasBuild && { build: [''] }) }).map(([name, values]) => {
    if (fields.includes(name))
      return [name, name === 'build' && hasBuild ? build : queryReader(name)!(values)];
    const known = fields.length ? `The parameters are: ${fields.join(', ')}.` : 'This route has none.';
    throw refusal(400, `Unknown query parameter ${quote(name)}. ${known}`);
  });
  return Object.fromEntries(entries);
}
