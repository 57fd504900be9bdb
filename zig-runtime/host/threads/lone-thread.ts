import type { Clocks } from '../../wasi/clocks.ts';
import { fail } from '../../wasi/errno.ts';
import type { Block } from '../../wasi/wait.ts';
import type { Guest } from '../guest.ts';
import { Deadlock } from './deadlock.ts';
import { WaitResult } from './futex.ts';
import { MAIN_THREAD_ID, NO_THREAD } from './shared-state.ts';

/** The thread functions of zigpen/host.zig, for a program that has only its main thread. */
export const loneThreadImports = (guest: () => Guest, clocks: Clocks): WebAssembly.ModuleImports => ({
  thread_id: () => MAIN_THREAD_ID,
  thread_spawn: () => NO_THREAD,
  futex_wait(address: number, expected: number, timeoutNs: bigint): number {
    if (guest().words[address >>> 2] !== expected >>> 0) return WaitResult.woken;
    if (timeoutNs < 0n) throw new Deadlock([{ number: 0, stack: guest().stack() }]);
    clocks.sleep(timeoutNs);
    return WaitResult.timedOut;
  },
  futex_wake() {},
  thread_interrupt() {},
});

/** With no other thread, only its time limit can end a wait. */
export const blockAlone =
  (guest: () => Guest, clocks: Clocks): Block =>
  ({ timeoutMs, errnoAtTimeout }) => {
    if (timeoutMs === Infinity) throw new Deadlock([{ number: 0, stack: guest().stack(), isOnSocket: true }]);
    clocks.sleep(BigInt(timeoutMs) * 1_000_000n);
    return fail(errnoAtTimeout);
  };
