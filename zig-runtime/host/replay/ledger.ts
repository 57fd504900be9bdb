// The blocks that the user's code has allocated. An allocator's own calls of its backing allocator are left out.
import { ALLOCATOR_METHODS, type StepPlace } from '../../artifact/step-table.ts';
import { Report } from './instrument.ts';

const KEPT_FREED = 4096;

export interface Origin {
  place: StepPlace;
  step: number;
}

export interface Allocation extends Origin {
  id: number;
  address: number;
  size: number;
}

export class Ledger {
  /** By address. */
  readonly live = new Map<number, Allocation>();
  readonly freed = new Map<number, Allocation>();
  readonly #origin: () => Origin | undefined;
  readonly #methods: number[] = [];
  #address = 0;
  #length = 0;
  #count = 0;

  /** `origin` gives the user's statement that is running, if any. */
  constructor(origin: () => Origin | undefined) {
    this.#origin = origin;
  }

  report(what: number, value: number): void {
    if (what === Report.entered) this.#methods.push(value);
    else if (what === Report.address) this.#address = value;
    else if (what === Report.length) this.#length = value;
    else {
      const method = ALLOCATOR_METHODS[this.#methods.pop()!];
      if (this.#methods.length > 0) return;
      if (method === 'free') this.#free();
      else if (method === 'alloc') this.#allocate(value);
      else this.#resize(method === 'resize' ? (value & 1) * this.#address : value);
    }
  }

  #allocate(address: number): void {
    const origin = address ? this.#origin() : undefined;
    this.freed.delete(address);
    if (origin) this.live.set(address, { ...origin, id: ++this.#count, address, size: this.#length });
  }

  #resize(address: number): void {
    const block = this.live.get(this.#address);
    if (!block || !address) return;
    this.live.delete(block.address);
    if (address !== block.address) this.freed.set(block.address, { ...block, id: ++this.#count });
    this.freed.delete(address);
    this.live.set(address, Object.assign(block, { address, size: this.#length }));
  }

  /** Memory that is no block of the user's may be an arena's, and hold many. */
  #free(): void {
    const [from, to] = [this.#address, this.#address + this.#length];
    const block = this.live.get(from);
    // A block at the start of a fixed buffer has the buffer's address.
    const blocks =
      block && block.size >= this.#length
        ? [block]
        : [...this.live.values()].filter(({ address }) => from <= address && address < to);
    for (const each of blocks) {
      this.live.delete(each.address);
      this.freed.set(each.address, each);
    }
    // In one go, since a map is slow to give up its oldest entry again and again.
    if (this.freed.size > 2 * KEPT_FREED)
      for (const address of [...this.freed.keys()].slice(0, -KEPT_FREED)) this.freed.delete(address);
  }
}
