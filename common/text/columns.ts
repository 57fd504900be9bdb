const encoder = new TextEncoder();

/** Turns Zig's column, in bytes from 1, into an index into the line's UTF-16 text. */
export function indexOfColumn(line: string, column: number): number {
  // The server drops a byte-order mark before it compiles.
  const start = line.startsWith('\uFEFF') ? 1 : 0;
  // A link may name any column, and a UTF-16 unit takes at most three bytes.
  const bytes = Math.max(0, Math.min(column - 1, 3 * line.length));
  return start + encoder.encodeInto(line.slice(start), new Uint8Array(bytes)).read;
}

/** Both count from 1. */
interface LineAndColumn {
  line: number;
  column: number;
}

export function offsetOfPlace(text: string, { line, column }: LineAndColumn): number {
  const lines = text.split('\n', line);
  const index = indexOfColumn(lines.pop() ?? '', column);
  return lines.reduce((total, { length }) => total + length + 1, index);
}

export function placeOfOffset(text: string, offset: number): LineAndColumn {
  const lines = text
    .slice(0, offset)
    .replace(/^\uFEFF/, '')
    .split('\n');
  return { line: lines.length, column: encoder.encode(lines.at(-1)).length + 1 };
}
