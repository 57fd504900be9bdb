import { unlessAborted } from './abortable.ts';

/** Lets at most `limit` tasks go on at once. The others wait, or leave when aborted. */
export function createLimiter(
  limit: number,
): <Value>(task: () => Promise<Value>, signal?: AbortSignal) => Promise<Value> {
  const running = new Set<Promise<unknown>>();
  return async (task, signal) => {
    while (running.size >= limit) await unlessAborted(Promise.race(running), signal);
    const outcome = task();
    const done: Promise<unknown> = outcome.catch(() => {}).then(() => running.delete(done));
    running.add(done);
    return outcome;
  };
}
