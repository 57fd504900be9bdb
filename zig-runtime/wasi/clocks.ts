import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from './errno.ts';

const NS_PER_MS = 1e6;

export interface Clocks {
  /** In nanoseconds. Fails with EINVAL for an unknown clock. */
  now(id: number): bigint;
  sleep(nanoseconds: bigint): void;
}

/** Milliseconds from some moment, and the date of that moment. */
export interface TimeSource {
  nowMs(): number;
  readonly epochMs: number;
}

let neverNotified: Int32Array | null | undefined;

/** Blocks for about `ms`. Where the thread may not block it returns at once, and the caller spins. */
function idle(ms: number): void {
  if (neverNotified === null) return;
  try {
    // A page without cross-origin isolation has no SharedArrayBuffer constructor, but can make this.
    neverNotified ??= new Int32Array(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer);
    Atomics.wait(neverNotified, 0, 0, ms);
  } catch {
    neverNotified = null;
  }
}

const toNanoseconds = (ms: number): bigint => BigInt(Math.round(ms * NS_PER_MS));

/** The clocks of one run. CPU time is the time since its start, less what it slept. */
export function createClocks(
  time: TimeSource = { nowMs: () => performance.now(), epochMs: Math.round(Date.now() - performance.now()) },
): Clocks {
  const startMs = time.nowMs();
  // Date.now() alone counts whole milliseconds.
  const epoch = BigInt(time.epochMs) * BigInt(NS_PER_MS);
  let sleptMs = 0;

  return {
    now(id) {
      switch (id) {
        case wasi.CLOCKID_REALTIME:
          return epoch + toNanoseconds(time.nowMs());
        case wasi.CLOCKID_MONOTONIC:
          return toNanoseconds(time.nowMs());
        case wasi.CLOCKID_PROCESS_CPUTIME_ID:
        case wasi.CLOCKID_THREAD_CPUTIME_ID:
          return toNanoseconds(Math.max(0, time.nowMs() - startMs - sleptMs));
        default:
          return fail(wasi.ERRNO_INVAL);
      }
    },
    sleep(nanoseconds) {
      const from = time.nowMs();
      const until = from + Number(nanoseconds) / NS_PER_MS;
      let now = from;
      for (; now < until; now = time.nowMs()) idle(until - now);
      sleptMs += now - from;
    },
  };
}
