// What a run's threads and their kernel share, beside the program's memory and out of its reach.
import { LIMITS } from '../../../common/schema/limits.ts';
import { MAX_FLOW_TALLIES } from '../flow-recorder.ts';

/** Each worker has a slot, and the main thread's is 0. */
export const SLOTS = LIMITS.threads + 1;

/** An id is never used twice, and holds its thread's slot; zigpen/threads.zig relies on that. */
export const threadId = (number: number, slot: number): number => (number + 1) * 128 + slot;
export const MAIN_THREAD_ID = threadId(0, 0);
export const NO_THREAD = 0;

export interface SharedState {
  /** Counts calls of the kernel, which waits for it to change. */
  doorbell: Int32Array;
  mailboxes: SharedArrayBuffer[];
  futexes: SharedArrayBuffer;
  clock: BigInt64Array;
  flowCounts: Uint32Array;
}

const SMALL_BYTES = 64;
const BLOCK_BYTES = 4096;

export function createSharedState(): SharedState {
  return {
    doorbell: new Int32Array(new SharedArrayBuffer(SMALL_BYTES)),
    mailboxes: Array.from({ length: SLOTS }, () => new SharedArrayBuffer(BLOCK_BYTES)),
    futexes: new SharedArrayBuffer(BLOCK_BYTES),
    clock: new BigInt64Array(new SharedArrayBuffer(SMALL_BYTES)),
    flowCounts: new Uint32Array(new SharedArrayBuffer(4 * MAX_FLOW_TALLIES)),
  };
}

/** An answer often comes sooner than a thread can be put to sleep and woken. */
const SPINS = 2000;

export function waitWhile(cells: Int32Array, index: number, value: number): void {
  for (let spin = 0; Atomics.load(cells, index) === value; spin++) {
    if (spin >= SPINS) Atomics.wait(cells, index, value);
  }
}
