// Wasm has instructions for waiting, but does not tell who waits. With this table the last thread
// to fall asleep knows that it is the last, so a deadlock is found at once and never by a guess.
import type { TimeSource } from '../../wasi/clocks.ts';
import { SLOTS } from './shared-state.ts';

export const WaitResult = { woken: 0, timedOut: 1, deadlocked: 2 } as const;

const Lock = { free: 0, held: 1, contended: 2 };
const State = { awake: 0, waiting: 1, waitingWithLimit: 2 };

/** `active` counts the threads that run, or will wake by themselves. The last three have a cell for each slot. */
const Cell = { lock: 0, active: 1, tickets: 2, state: 3, address: 3 + SLOTS, ticket: 3 + 2 * SLOTS };

export class Futexes {
  readonly #cells: Int32Array;
  readonly #memory: Int32Array;

  constructor(table: SharedArrayBuffer, memory: WebAssembly.Memory) {
    this.#cells = new Int32Array(table);
    this.#memory = new Int32Array(memory.buffer);
  }

  /** It has started, or the kernel has answered the call that it slept in. */
  threadWoke(): void {
    this.#locked(() => this.#cells[Cell.active]!++);
  }

  /** Returns false if all the threads now wait for ever. */
  threadSlept(): boolean {
    return this.#locked(() => --this.#cells[Cell.active]! > 0);
  }

  /** Clears the word that a joiner waits on. Returns false if all the threads that are left wait for ever. */
  threadEnded(runningFlag: number): boolean {
    if (runningFlag !== 0 && runningFlag >>> 2 < this.#memory.length) {
      Atomics.store(this.#memory, runningFlag >>> 2, 0);
      this.wake(runningFlag, SLOTS);
    }
    return this.threadSlept();
  }

  /** Waits if the word at `address` is `expected`. */
  wait(slot: number, address: number, expected: number, timeoutMs: number, clock: TimeSource): number {
    const cells = this.#cells;
    const state = timeoutMs === Infinity ? State.waiting : State.waitingWithLimit;
    const word = address >>> 2;
    const early = this.#locked(() => {
      if (word >= this.#memory.length || Atomics.load(this.#memory, word) !== (expected | 0))
        return WaitResult.woken;
      cells[Cell.state + slot] = state;
      cells[Cell.address + slot] = word;
      cells[Cell.ticket + slot] = cells[Cell.tickets]!++;
      return state === State.waiting && --cells[Cell.active]! === 0 ? WaitResult.deadlocked : undefined;
    });
    if (early !== undefined) return early;

    const deadline = state === State.waiting ? Infinity : clock.nowMs() + timeoutMs;
    for (let left = timeoutMs; left > 0; left = deadline - clock.nowMs()) {
      Atomics.wait(cells, Cell.state + slot, state, left);
      if (Atomics.load(cells, Cell.state + slot) === State.awake) return WaitResult.woken;
    }
    const was = this.#locked(() => Atomics.exchange(cells, Cell.state + slot, State.awake));
    return was === State.awake ? WaitResult.woken : WaitResult.timedOut;
  }

  /** Wakes those that have waited longest, as Linux does. */
  wake(address: number, count: number): void {
    const cells = this.#cells;
    const woken = this.#locked(() => {
      const slots: number[] = [];
      for (let slot = 0; slot < SLOTS; slot++) {
        if (cells[Cell.state + slot] !== State.awake && cells[Cell.address + slot] === address >>> 2)
          slots.push(slot);
      }
      slots.sort((a, b) => (cells[Cell.ticket + a]! - cells[Cell.ticket + b]!) | 0).splice(count >>> 0);
      for (const slot of slots) {
        if (Atomics.exchange(cells, Cell.state + slot, State.awake) === State.waiting) cells[Cell.active]!++;
      }
      return slots;
    });
    for (const slot of woken) Atomics.notify(cells, Cell.state + slot);
  }

  #locked<Value>(work: () => Value): Value {
    const cells = this.#cells;
    if (Atomics.compareExchange(cells, Cell.lock, Lock.free, Lock.held) !== Lock.free) {
      while (Atomics.exchange(cells, Cell.lock, Lock.contended) !== Lock.free)
        Atomics.wait(cells, Cell.lock, Lock.contended);
    }
    try {
      return work();
    } finally {
      if (Atomics.exchange(cells, Cell.lock, Lock.free) === Lock.contended)
        Atomics.notify(cells, Cell.lock, 1);
    }
  }
}
