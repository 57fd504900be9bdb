// What the kernel and the worker of a thread say to each other.
import type { MemoryLayout } from '../../artifact/format.ts';
import type { GlobalName } from '../guest.ts';
import type { TrapReport } from '../traps.ts';
import type { SharedState } from './shared-state.ts';
import type { StackRange } from './stacks.ts';

/** The one message that a worker gets. After it, the worker only blocks. */
export interface ThreadJob {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  layout: MemoryLayout;
  state: SharedState;
  slot: number;
}

/** Calls of the kernel itself. Any other is an index into the module's imports. */
export const KernelCall = {
  /** The worker has no thread. It is answered when it gets one, with an `Assignment`. */
  idle: -1,
  /** The thread returned, with the address of the word to clear, or 0. The worker is idle again. */
  ended: -2,
  /** With a `Crash`. Like the next, it is never answered. */
  crashed: -3,
  deadlocked: -4,
  tallyOfNull: -5,
  tallyOfError: -6,
  reportTally: -7,
} as const;

export interface Assignment {
  id: number;
  /** Absent for the main thread, which has the linker's stack. */
  spawned?: { argument: number; stack: StackRange };
}

export interface Crash {
  trap: TrapReport;
  globals: Record<GlobalName, number>;
}
