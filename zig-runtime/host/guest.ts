import { Exported } from '../artifact/format.ts';
import { utf8Decode } from '../../common/text/bytes.ts';

/** As far as `std.debug` prints. */
const MAX_STACK_FRAMES = 10_001;
const MAX_TEXT_BYTES = 64 * 1024;

/** The memory and globals of a running artifact. Pointers that lead nowhere read as empty. */
export class Guest {
  readonly memory: WebAssembly.Memory;
  readonly #exports: WebAssembly.Exports;
  #words = new Uint32Array();

  constructor({ exports }: WebAssembly.Instance) {
    this.#exports = exports;
    this.memory = exports.memory as WebAssembly.Memory;
  }

  /** Memory as 32-bit words. Growing it empties every earlier view. */
  get words(): Uint32Array {
    if (this.#words.length === 0) this.#words = new Uint32Array(this.memory.buffer);
    return this.#words;
  }

  global(name: keyof typeof Exported): number {
    return (this.#exports[Exported[name]] as WebAssembly.Global | undefined)?.value >>> 0;
  }

  bytes(pointer: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer).subarray(pointer >>> 0, (pointer >>> 0) + (length >>> 0));
  }

  text(pointer: number, length: number): string {
    return utf8Decode(this.bytes(pointer, Math.min(length >>> 0, MAX_TEXT_BYTES)));
  }

  addresses(pointer: number, length: number): number[] {
    return [
      ...this.words.subarray(pointer >>> 2, (pointer >>> 2) + Math.min(length >>> 0, MAX_STACK_FRAMES)),
    ];
  }

  /** The calls in progress, innermost first, from `firstAddress` on if it is among them. */
  stack(firstAddress = 0): number[] {
    const { words } = this;
    const stack: number[] = [];
    for (
      let slot = (this.global('shadowTop') >>> 2) - 1;
      words[slot] && stack.length < MAX_STACK_FRAMES;
      slot--
    ) {
      stack.push(words[slot]!);
    }
    return stack.slice(Math.max(0, stack.indexOf(firstAddress)));
  }
}
