/** Reports a failure only once all of `work` has ended, so that nothing is cleaned up under the rest. */
export async function finishAll(work: Promise<unknown>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(work))
    if (outcome.status === 'rejected') throw outcome.reason;
}
