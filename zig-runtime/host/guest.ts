import { Exported, type MemoryLayout } from '../artifact/format.ts';
import { utf8Decode } from '../../common/text/bytes.ts';

/** As far as `std.debug` prints. */
const MAX_STACK_FRAMES = 10_001;
const MAX_TEXT_BYTES = 64 * 1024;

export type GlobalName = keyof typeof Exported;

/** Reads an instance's globals as unsigned numbers. One that it lacks reads as NaN. */
export const globalsOf =
  ({ exports }: WebAssembly.Instance) =>
  (name: GlobalName): number => {
    const value = (exports[Exported[name]] as WebAssembly.Global | undefined)?.value;
    return typeof value === 'number' ? value >>> 0 : Number(value && BigInt.asUintN(64, value));
  };

/** The memory of a running artifact, and the globals of one thread. Pointers that lead nowhere read as empty. */
export class Guest {
  readonly memory: WebAssembly.Memory;
  readonly layout: MemoryLayout;
  readonly global: (name: GlobalName) => number;
  #words = new Uint32Array();

  constructor(memory: WebAssembly.Memory, layout: MemoryLayout, global: Guest['global']) {
    this.memory = memory;
    this.layout = layout;
    this.global = global;
  }

  /** Memory as 32-bit words. Growing it empties every earlier view. */
  get words(): Uint32Array {
    if (this.#words.length === 0) this.#words = new Uint32Array(this.memory.buffer);
    return this.#words;
  }

  bytes(pointer: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer).subarray(pointer >>> 0, (pointer >>> 0) + (length >>> 0));
  }

  text(pointer: number, length: number): string {
    // A copy, since text cannot be decoded from shared memory.
    return utf8Decode(this.bytes(pointer, Math.min(length >>> 0, MAX_TEXT_BYTES)).slice());
  }

  /** Reads a `[]const usize` of sites, each of which fits in its low word. */
  addresses(pointer: number, length: number): number[] {
    const stride = this.layout.wordBytes / 4;
    const first = pointer >>> 2;
    const words = this.words.subarray(first, first + stride * Math.min(length >>> 0, MAX_STACK_FRAMES));
    return [...words].filter((_, index) => index % stride === 0);
  }

  /** The calls in progress, innermost first, from `firstAddress` on if it is among them. */
  stack(firstAddress = 0, maxFrames = MAX_STACK_FRAMES): number[] {
    const { words } = this;
    const stack: number[] = [];
    for (let slot = (this.global('shadowTop') >>> 2) - 1; words[slot] && stack.length < maxFrames; slot--) {
      stack.push(words[slot]!);
    }
    return stack.slice(Math.max(0, stack.indexOf(firstAddress)));
  }
}
