export type OnCore = <Value>(work: () => Promise<Value>) => Promise<Value>;

/**
 * The function that it returns bounds one job's compilers. A job can always run one, so none can starve another. All
 * share the other cores, so that one job alone uses them all, and many start few more compilers than there are jobs.
 */
export function shareCores(count: number): () => OnCore {
  let spare = count - 1;
  const waiting = new Set<{ job: { running: number }; start(): void }>();
  function admit(): void {
    for (const turn of waiting) {
      if (turn.job.running > 0 && spare === 0) continue;
      if (turn.job.running++ > 0) spare--;
      waiting.delete(turn);
      turn.start();
    }
  }
  return () => {
    const job = { running: 0 };
    return async (work) => {
      await new Promise<void>((start) => {
        waiting.add({ job, start });
        admit();
      });
      return work().finally(() => {
        if (--job.running > 0) spare++;
        admit();
      });
    };
  };
}
