/** A call of an allocator's vtable that has not returned yet. */
export interface AllocatorCall {
  method: 'alloc' | 'resize' | 'remap' | 'free';
  memory: number;
  length: number;
  newLength: number;
  /** An arena or a fixed buffer, which frees everything at once. */
  isBulk: boolean;
  /** The allocator's call that made this one. */
  parent: AllocatorCall | undefined;
  /** What a bulk allocator last gave it. A result in there is only passed on. */
  fromBulk?: [start: number, end: number];
  stack: number[];
}

export interface Block {
  address: number;
  stack: number[];
  /** Its number among all blocks, in the order that they were allocated. */
  serial: number;
  isArenaBuffer: boolean;
  /** The different stacks of the blocks that it has replaced, as a container's memory grew. */
  earlier?: Map<string, number[]> | undefined;
  /** The program's allocator, or we, have reported it as a leak. */
  isReported?: boolean;
}

const MAX_REMEMBERED_FREES = 100_000;

/** What an allocator takes from its backing allocator is its own business, but an arena's buffers are the program's. */
export const isProgramsOwn = ({ parent }: Pick<AllocatorCall, 'parent'>): boolean =>
  !parent || (parent.isBulk && isProgramsOwn(parent));

function inherit(block: Block, { earlier = new Map(), stack }: Block): void {
  block.earlier = earlier.set(stack.join(), stack);
}

/** Whether `old`, which `freedBy` frees right after `latest` was allocated, was copied into it. */
export type IsGrowth = (latest: Block, old: Block, freedBy: number[]) => boolean;

/** The blocks that a program holds, on any allocator but bulk ones. */
export class Ledger {
  readonly live = new Map<number, Block>();
  readonly #freedBy = new Map<number, number[]>();
  readonly #isGrowth: IsGrowth | undefined;
  #latest: Block | undefined;
  /** The `serial` of the next block. */
  count = 0;

  /** Without `isGrowth`, no block has `earlier`. */
  constructor(isGrowth?: IsGrowth) {
    this.#isGrowth = isGrowth;
  }

  /** For a second free of a block, returns the stack of the first. */
  called(call: AllocatorCall): number[] | undefined {
    if (call.method !== 'free' || call.isBulk || !isProgramsOwn(call)) return undefined;
    const [latest, block] = [this.#latest, this.live.get(call.memory)];
    this.#latest = undefined;
    if (block) {
      this.live.delete(call.memory);
      if (latest && this.#isGrowth?.(latest, block, call.stack)) inherit(latest, block);
      if (this.#freedBy.size >= MAX_REMEMBERED_FREES) this.#freedBy.clear();
      this.#freedBy.set(call.memory, call.stack);
      return undefined;
    }
    const firstFree = this.#freedBy.get(call.memory);
    if (firstFree) return firstFree;
    // An arena of the program's own making is giving back a buffer, and with it every block inside.
    for (const address of this.live.keys())
      if (address >= call.memory && address < call.memory + call.length) this.live.delete(address);
    return undefined;
  }

  returned(call: AllocatorCall, result: number): void {
    if (result === 0 || call.method === 'free' || call.method === 'resize') return;
    this.#freedBy.delete(result);
    for (let outer = call.parent; outer && call.isBulk; outer = outer.parent)
      outer.fromBulk = [result, result + call.newLength];
    const [start, end] = call.fromBulk ?? [0, 0];
    if (call.isBulk || (result >= start && result < end) || !isProgramsOwn(call)) return;
    if (call.method === 'alloc') return void (this.#latest = this.#add(call, result));
    const moved = this.live.get(call.memory);
    if (!moved || result === call.memory) return;
    this.live.delete(call.memory);
    const block = this.#add(call, result);
    if (this.#isGrowth) inherit(block, moved);
  }

  #add({ stack, parent }: AllocatorCall, address: number): Block {
    const block = { address, stack, serial: this.count++, isArenaBuffer: Boolean(parent) };
    this.live.set(address, block);
    return block;
  }
}
