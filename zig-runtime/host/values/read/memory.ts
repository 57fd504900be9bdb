import { addedBytes, NULL_PAGES_END, PageTable, threadStacksAt } from '../../../artifact/layout.ts';
import { isProtected } from '../../faults.ts';
import type { Guest } from '../../guest.ts';
import { PAGE_BYTES } from '../../../wasm/sections.ts';

/** What Debug builds fill undefined memory with. */
export const UNDEFINED_BYTE = 0xaa;

export const Unreadable = { undefined: 'undefined', freed: '<freed>', bad: '<bad pointer>' } as const;

/** A program's memory at one moment. It is untrusted, so no read throws, and a pointer is checked before it is followed. */
export class Memory {
  readonly bytes: Uint8Array;
  readonly wordBits: number;
  readonly #guest: Guest;
  readonly #end: number;
  readonly #liveStack: number;

  /** The main stack's frames below `liveStack` have returned. */
  constructor(guest: Guest, liveStack = 0) {
    const { wordBytes, hasThreads, pageTable } = guest.layout;
    this.bytes = new Uint8Array(guest.memory.buffer);
    this.wordBits = 8 * wordBytes;
    this.#guest = guest;
    this.#end = hasThreads
      ? guest.words[(pageTable + PageTable.pagesInUse) / 4]! * PAGE_BYTES
      : this.bytes.length;
    this.#liveStack = liveStack;
  }

  /** `at` counts bits. */
  bits(at: number, count: number): bigint {
    const first = Math.floor(at / 8);
    if (!(first >= 0 && first < this.bytes.length)) return 0n;
    let value = 0n;
    for (let index = Math.ceil((at + count) / 8) - 1; index >= first; index--)
      value = (value << 8n) | BigInt(this.bytes[index] ?? 0);
    return BigInt.asUintN(count, value >> BigInt(at % 8));
  }

  /** Rounded if it is far above any address. */
  word(at: number): number {
    return Number(this.bits(at, this.wordBits));
  }

  isUndefined(at: number, bytes: number): boolean {
    if (at % 8 !== 0 || bytes === 0 || this.bytes[at / 8] !== UNDEFINED_BYTE) return false;
    const end = at / 8 + bytes;
    if (this.bytes[end - 1] !== UNDEFINED_BYTE) return false;
    for (let index = at / 8; index < end; index++) if (this.bytes[index] !== UNDEFINED_BYTE) return false;
    return true;
  }

  /** Why these bytes cannot be read, if they cannot. */
  problemAt(address: number, length: number): string | undefined {
    const { pageTable, hasThreads } = this.#guest.layout;
    const oursEnd = hasThreads ? threadStacksAt(pageTable) : pageTable + addedBytes(false);
    const end = address + length;
    if (!(address >= NULL_PAGES_END && end <= this.#end) || (end > pageTable && address < oursEnd))
      return Unreadable.bad;
    return address < this.#liveStack || isProtected(this.#guest, address, length, false)
      ? Unreadable.freed
      : undefined;
  }
}
