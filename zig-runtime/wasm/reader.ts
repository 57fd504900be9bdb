import { utf8Decode } from '../../common/text/bytes.ts';

/** A module, or its debug information, is damaged or uses something that we do not read. */
export class MalformedModule extends Error {
  override name = 'MalformedModule';
}

/** Reads wasm and DWARF encodings. Every read advances or throws, so no loop over one can hang. */
export class Reader {
  readonly bytes: Uint8Array;
  readonly end: number;
  position: number;

  constructor(bytes: Uint8Array, position = 0, end = bytes.length) {
    if (position > end || end > bytes.length) throw new MalformedModule('a length runs past the end');
    this.bytes = bytes;
    this.position = position;
    this.end = end;
  }

  get done(): boolean {
    return this.position >= this.end;
  }

  byte(): number {
    if (this.position >= this.end) throw new MalformedModule('the data ends early');
    return this.bytes[this.position++]!;
  }

  u16(): number {
    return this.byte() | (this.byte() << 8);
  }

  u32(): number {
    return (this.u16() | (this.u16() << 16)) >>> 0;
  }

  /** An unsigned LEB128 number. Only the low 32 bits are kept. */
  unsigned(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
  }

  /** A signed LEB128 number. Only the low 32 bits are kept. */
  signed(): number {
    const start = this.position;
    const value = this.unsigned();
    const unused = 32 - 7 * (this.position - start);
    return unused > 0 ? (value << unused) >> unused : value | 0;
  }

  /** An unsigned LEB128 number of up to 64 bits, rounded if it is above 2⁵³. */
  unsigned64(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) value += ((byte = this.byte()) & 0x7f) * scale;
    return value;
  }

  /** The same for a signed one, which is also rounded if it is negative and padded. */
  signed64(): number {
    const start = this.position;
    const value = this.unsigned64();
    if ((this.bytes[this.position - 1]! & 0x40) === 0) return value;
    return Math.min(-1, value - 2 ** (7 * (this.position - start)));
  }

  skip(length: number): void {
    if (length > this.end - this.position) throw new MalformedModule('a length runs past the end');
    this.position += length;
  }

  take(length: number): Uint8Array {
    this.skip(length);
    return this.bytes.subarray(this.position - length, this.position);
  }

  /** A reader of the next `length` bytes, whose positions count from the same start as this one's. */
  section(length: number): Reader {
    this.skip(length);
    return new Reader(this.bytes, this.position - length, this.position);
  }

  name(): string {
    return utf8Decode(this.take(this.unsigned()));
  }

  cString(): string {
    const start = this.position;
    while (this.byte() !== 0);
    return utf8Decode(this.bytes.subarray(start, this.position - 1));
  }

  /** A count, then that many items. Each item must read at least one byte. */
  vector<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.unsigned(); count > 0; count--) items.push(readItem());
    return items;
  }
}
