import type { z } from 'zod';
import { quote, type Fault } from '../../common/schema/rules.ts';
import { dropNulls } from './drop-nulls.ts';
import { refusal } from './refusal.ts';

const MAX_VALUES = 20_000;
const MAX_DEPTH = 8;
const MAX_REPORTED = 5;

/** Gives `value` as the schema's type, or throws a 400 that names each wrong field. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const early = structuralFault(value);
  if (early) throw invalid([early]);
  const parsed = schema.safeParse(dropNulls(schema, value), { error: explain });
  if (!parsed.success) throw invalid(parsed.error.issues);
  return parsed.data;
}

/** Zod would drop a `__proto__` key in silence, and take seconds to list a million wrong values. */
function structuralFault(root: unknown): Fault | undefined {
  let values = 0;
  const visit = (value: unknown, path: string[]): Fault | undefined => {
    if (typeof value !== 'object' || value === null || path.length > MAX_DEPTH) return undefined;
    if (Object.hasOwn(value, '__proto__')) return { path, message: '"__proto__" cannot be used as a name.' };
    values += Array.isArray(value) ? value.length : Object.keys(value).length;
    if (values > MAX_VALUES)
      return { path, message: `The request has more than the limit of ${MAX_VALUES} values.` };
    for (const [key, child] of Object.entries(value)) {
      const fault = visit(child, [...path, key]);
      if (fault) return fault;
    }
    return undefined;
  };
  return visit(root, []);
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const size = Array.isArray(issue.input) ? issue.input.length : undefined;
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject).shape).join(', ');
      return `Unknown field ${issue.keys.slice(0, MAX_REPORTED).map(quote).join(', ')}. The fields are: ${known}.`;
    }
    case 'invalid_type': {
      const expected = TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`;
      return issue.input === undefined ? `Missing; give ${expected}.` : `Must be ${expected}.`;
    }
    case 'invalid_value':
      return `Must be one of ${issue.values.map((value) => JSON.stringify(value)).join(', ')}.`;
    case 'too_big':
      return size === undefined
        ? `Must be at most ${issue.maximum}.`
        : `There are ${size}; the limit is ${issue.maximum}.`;
    case 'too_small':
      return size === undefined ? `Must be at least ${issue.minimum}.` : `Give at least ${issue.minimum}.`;
    default:
      return undefined;
  }
}

const TYPE_NAMES: Record<string, string> = {
  array: 'an array',
  int: 'a whole number',
  object: 'a JSON object',
  record: 'a JSON object',
};

function invalid(faults: Fault[]): Error {
  const shown = faults.slice(0, MAX_REPORTED).map(({ path, message }) => ({
    keys: path.map((key) => String(key).slice(0, 300)),
    message,
  }));
  const sentences = shown.map(({ keys, message }) =>
    keys.length ? `${fieldName(keys)}: ${message}` : message,
  );
  if (faults.length > shown.length) sentences.push(`There are ${faults.length - shown.length} more faults.`);
  const errors = shown.map(({ keys, message }) => ({ pointer: jsonPointer(keys), detail: message }));
  return refusal(400, sentences.join(' '), { errors });
}

const fieldName = (keys: string[]): string =>
  keys
    .map((key) => (/^\d+$/.test(key) ? `[${key}]` : /^\w+$/.test(key) ? `.${key}` : `[${quote(key)}]`))
    .join('')
    .replace(/^\./, '');

const jsonPointer = (keys: string[]): string =>
  keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
