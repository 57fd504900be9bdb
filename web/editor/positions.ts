import type { Text } from '@codemirror/state';
import type { Place } from '../results/place.ts';
import { indexOfColumn } from '../../common/text/columns.ts';
import { readToken, tokenize } from '../../common/syntax/tokenize.ts';

/** The compiler reads a pasted non-breaking space as a plain one, and its columns count what it read. */
function asCompiled(line: string): string {
  let end = 0;
  const parts = tokenize(line).map(
    ({ from, text }) => ' '.repeat(from - end) + line.slice(from, (end = from + text.length)),
  );
  return parts.join('').padEnd(line.length);
}

/** Where in the editor a place is. One that is past the end is taken to the end. */
export function offsetOf(doc: Text, { line, column, sourceLine }: Place): number {
  const { from, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const compiled =
    sourceLine?.length === text.length ? sourceLine : text.startsWith('\uFEFF') ? text : asCompiled(text);
  return from + indexOfColumn(compiled, column);
}

export function tokenRange(doc: Text, place: Place): { from: number; to: number } {
  const from = offsetOf(doc, place);
  const line = doc.lineAt(from);
  return { from, to: from < line.to ? from + readToken(line.text, from - line.from).text.length : from };
}
