import { LIMITS, MIB } from '../../../common/schema/limits.ts';

const UNIT_BYTES = 2 * MIB;

export interface StackRange {
  start: number;
  bytes: number;
}

/**
 * Shares out the memory for threads' stacks. Natively each has 16 MiB that it hardly touches, and
 * there is not that much for all, so a thread gets what it asks for while one unit is left for each other.
 */
export class Stacks {
  readonly #start: number;
  readonly #isTaken = Array<boolean>(LIMITS.threadStacksBytes / UNIT_BYTES).fill(false);
  #spareUnits = this.#isTaken.length - LIMITS.threads;

  constructor(start: number) {
    this.#start = start;
  }

  take(wantedBytes: number): StackRange {
    const wanted = Math.max(1, Math.min(Math.ceil(wantedBytes / UNIT_BYTES), 1 + this.#spareUnits));
    let best = { first: 0, count: 0 };
    for (let unit = 0, count = 0; unit < this.#isTaken.length && best.count < wanted; unit++) {
      count = this.#isTaken[unit] ? 0 : count + 1;
      if (count > best.count) best = { first: unit + 1 - count, count };
    }
    this.#isTaken.fill(true, best.first, best.first + best.count);
    this.#spareUnits -= best.count - 1;
    return { start: this.#start + best.first * UNIT_BYTES, bytes: best.count * UNIT_BYTES };
  }

  giveBack({ start, bytes }: StackRange): void {
    const first = (start - this.#start) / UNIT_BYTES;
    this.#isTaken.fill(false, first, first + bytes / UNIT_BYTES);
    this.#spareUnits += bytes / UNIT_BYTES - 1;
  }
}
