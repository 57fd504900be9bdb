import { utf8Encode } from '../../common/text/bytes.ts';

/** Writes wasm encodings into a buffer that grows. */
export class Writer {
  #buffer: Uint8Array<ArrayBuffer>;
  length = 0;

  constructor(capacity = 256) {
    this.#buffer = new Uint8Array(capacity);
  }

  #reserve(extra: number): void {
    if (this.length + extra <= this.#buffer.length) return;
    const grown = new Uint8Array(2 * this.length + extra + 256);
    grown.set(this.#buffer);
    this.#buffer = grown;
  }

  /** Starts again in the same buffer, and so overwrites what `finish` gave. */
  reset(): this {
    this.length = 0;
    return this;
  }

  byte(value: number): this {
    if (this.length === this.#buffer.length) this.#reserve(1);
    this.#buffer[this.length++] = value;
    return this;
  }

  bytes(values: ArrayLike<number>): this {
    this.#reserve(values.length);
    this.#buffer.set(values, this.length);
    this.length += values.length;
    return this;
  }

  /** For a few bytes, this is several times quicker than `bytes` of a view. */
  copy(source: Uint8Array, start: number, end: number): this {
    this.#reserve(end - start);
    const buffer = this.#buffer;
    let at = this.length;
    while (start < end) buffer[at++] = source[start++]!;
    this.length = at;
    return this;
  }

  unsigned(value: number): this {
    for (; value >= 0x80; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  signed(value: number): this {
    for (value |= 0; value < -0x40 || value >= 0x40; value >>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value & 0x7f);
  }

  /** A signed LEB128 number, for a value from 0 to 2⁵³. */
  signed64(value: number): this {
    for (; value >= 0x40; value = Math.floor(value / 0x80)) this.byte((value % 0x80) | 0x80);
    return this.byte(value);
  }

  /** Bytes after their length. */
  sized(values: ArrayLike<number>): this {
    return this.unsigned(values.length).bytes(values);
  }

  name(text: string): this {
    return this.sized(utf8Encode(text));
  }

  /** A view of what is written so far. */
  finish(): Uint8Array<ArrayBuffer> {
    return this.#buffer.subarray(0, this.length);
  }
}
