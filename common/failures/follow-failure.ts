import type { Failure } from '../schema/failure.ts';
import type { FileContent } from '../schema/program.ts';
import { offsetOfPlace, placeOfOffset } from '../text/columns.ts';

type Files = Record<string, FileContent>;

const squeezed = (line: string): string => line.replace(/\s/g, '');

/** After edits on both sides, such as formatting, which left its line as it was but for spaces. */
function followLine(before: string, after: string, at: number): number | undefined {
  const [old, fresh] = [before.split('\n'), after.split('\n')];
  const above = before.slice(0, at).split('\n');
  const wanted = squeezed(old[above.length - 1]!);
  const [was, is] = [old, fresh].map((lines) =>
    [...lines.keys()].filter((index) => squeezed(lines[index]!) === wanted),
  );
  if (was!.length !== is!.length) return undefined;
  const index = is![was!.indexOf(above.length - 1)]!;
  const character = [...fresh[index]!.matchAll(/\S/g)][squeezed(above.at(-1)!).length];
  return character && offsetOfPlace(after, { line: index + 1, column: 1 }) + character.index;
}

/** Where the keyword at `at`, or the `(` with the name before it, is after an edit. */
function followOffset(before: string, after: string, at: number): number | undefined {
  let [start, end] = [at, at + 1];
  while (/\w/.test(before[start - 1] ?? '')) start--;
  while (/\w/.test(before[at] ?? '') && /\w/.test(before[end] ?? '')) end++;
  const growth = after.length - before.length;
  if (after.endsWith(before.slice(start))) return at + growth;
  // Neighbouring lines often start alike, so an equal start is the weakest evidence.
  const isDeleted = growth < 0 && after.slice(start) === before.slice(start - growth);
  return (
    followLine(before, after, at) ?? (!isDeleted && after.startsWith(before.slice(0, end)) ? at : undefined)
  );
}

/** The same failure in a program's edited files. Undefined if its place is gone. */
export function followFailure(fail: Failure, before: Files, after: Files): Failure | undefined {
  const old = before[fail.file];
  if (typeof old !== 'string' || old === after[fail.file]) return fail;
  const file = fail.file in after ? fail.file : Object.keys(after).find((name) => after[name] === old);
  const text = after[file ?? ''];
  if (!file || typeof text !== 'string') return undefined;
  const moved = followOffset(old, text, offsetOfPlace(old, fail));
  return moved === undefined ? undefined : { ...fail, file, ...placeOfOffset(text, moved) };
}
