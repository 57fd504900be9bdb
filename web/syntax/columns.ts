const encoder = new TextEncoder();

/** Turns Zig's column, in bytes from 1, into an index into the line's UTF-16 text. */
export function indexOfColumn(line: string, column: number): number {
  // The server drops a byte-order mark before it compiles.
  const start = line.startsWith('\uFEFF') ? 1 : 0;
  return start + encoder.encodeInto(line.slice(start), new Uint8Array(Math.max(0, column - 1))).read;
}
