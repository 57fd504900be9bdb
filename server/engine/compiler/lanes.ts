import { setMaxListeners } from 'node:events';
import os from 'node:os';
import { memoize } from '../../support/memoize.ts';
import type { Deadline } from './job-deadline.ts';

export type InLane = <Value>(work: () => Promise<Value>) => Promise<Value>;

let spareLanes = os.availableParallelism() - 1;

/**
 * Bounds a job's compilers. It can always run one, so no job can starve another. All jobs share the spare lanes,
 * so that one alone uses every core, and many together start few more compilers than there are jobs.
 */
export const lanesOf = memoize<Deadline, InLane>(({ signal }) => {
  setMaxListeners(0, signal);
  const waiting: (() => void)[] = [];
  let running = 0;
  function admit(): void {
    while (waiting.length > 0 && (running === 0 || spareLanes > 0)) {
      if (running++ > 0) spareLanes--;
      waiting.shift()!();
    }
  }
  return async (work) => {
    const turn = new Promise<void>((resolve) => waiting.push(resolve));
    admit();
    await turn;
    return work().finally(() => {
      if (--running > 0) spareLanes++;
      admit();
    });
  };
}, new WeakMap());
