const utf8Length = (codePoint: number): number =>
  codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;

/** Turns Zig's column, in bytes from 1, into an index into the line's UTF-16 text. */
export function indexOfColumn(line: string, column: number): number {
  // The server drops a byte-order mark before it compiles.
  let index = line.startsWith('\uFEFF') ? 1 : 0;
  for (let bytes = 1; bytes < column && index < line.length;) {
    const codePoint = line.codePointAt(index)!;
    bytes += utf8Length(codePoint);
    index += codePoint > 0xffff ? 2 : 1;
  }
  return index;
}
