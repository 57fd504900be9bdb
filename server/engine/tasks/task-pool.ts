import path from 'node:path';
import { Piscina } from 'piscina';
import { DIST_DIR } from '../../support/package.ts';
import type { Task, TaskName, TaskValue } from './tasks.ts';

export interface TaskPool {
  /** Aborting ends the task's thread, whatever it is doing, and rejects. */
  run<Name extends TaskName>(task: Task<Name>, signal: AbortSignal): Promise<TaskValue<Name>>;
  close(): Promise<void>;
}

/** Most tasks end within this, and a thread that is left to finish stays warm. */
const ABORT_GRACE_MS = 200;

export function createTaskPool(): TaskPool {
  const pool = new Piscina({
    filename: path.join(DIST_DIR, 'server/engine/tasks/tasks.js'),
    minThreads: 1,
    // The queue of jobs already bounds the tasks, and one that never ends must not hold up the rest.
    maxThreads: 1024,
    idleTimeout: 60_000,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: 1024, stackSizeMb: 16 },
  });
  return {
    async run(task, signal) {
      signal.throwIfAborted();
      const late = new AbortController();
      const onAbort = (): void => void setTimeout(() => late.abort(), ABORT_GRACE_MS).unref();
      signal.addEventListener('abort', onAbort);
      return pool
        .run(task, { signal: late.signal })
        .catch((error: unknown) => Promise.reject(late.signal.aborted ? signal.reason : error))
        .finally(() => signal.removeEventListener('abort', onAbort));
    },
    close: () => pool.destroy(),
  };
}
