/**
 * Runs `work` with a signal that aborts when `signal` does, or after `ms`.
 * `AbortSignal.any` would do, but before Node 22 it leaks, and lets a time-out be collected unfired.
 */
export async function withDeadline<Value>(
  ms: number,
  signals: (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signals.find((signal) => signal?.aborted)?.reason);
  const timer = Number.isFinite(ms) ? setTimeout(abort, ms) : undefined;
  for (const signal of signals) signal?.addEventListener('abort', abort);
  if (signals.some((signal) => signal?.aborted)) abort();
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    for (const signal of signals) signal?.removeEventListener('abort', abort);
  }
}
