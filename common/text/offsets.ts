import { utf8Decode, utf8Encode } from './bytes.ts';

/** Both count from 1, and a column counts bytes, as Zig's do. */
interface LineAndColumn {
  line: number;
  column: number;
}

export function offsetOfPlace(text: string, { line, column }: LineAndColumn): number {
  const lines = text.split('\n', line);
  const before = utf8Decode(utf8Encode(lines.pop()!).subarray(0, Math.max(0, column - 1)));
  return lines.reduce((total, { length }) => total + length + 1, before.length);
}

export function placeOfOffset(text: string, offset: number): LineAndColumn {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: utf8Encode(lines.at(-1)!).length + 1 };
}
