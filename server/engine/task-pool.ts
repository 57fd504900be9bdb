import path from 'node:path';
import type { Piscina } from 'piscina';
import { MIB } from '../../common/schema/limits.ts';
import { DIST_DIR } from '../support/package.ts';
import runTask, { type Task, type TaskName, type TaskValue } from './tasks.ts';

export interface TaskPool {
  /** Aborting ends the task's thread, whatever it is doing, and rejects. */
  run<Name extends TaskName>(task: Task<Name>, signal: AbortSignal): Promise<TaskValue<Name>>;
  close(): Promise<void>;
}

/** Most tasks end within this, and a thread that is left to finish stays warm. */
const ABORT_GRACE_MS = 200;
/** Linking a module of this size is quicker than starting a thread. */
const SMALL_MODULE_BYTES = MIB;

async function startThreads(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  return new Piscina({
    filename: path.join(DIST_DIR, 'server/engine/tasks.js'),
    minThreads: 1,
    // The queue of jobs already bounds the tasks, and one that never ends must not hold up the rest.
    maxThreads: 1024,
    idleTimeout: 60_000,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: 1024, stackSizeMb: 16 },
  });
}

const isSmallLink = ([name, first]: unknown[]): boolean =>
  name === 'link' && (first as Uint8Array).length <= SMALL_MODULE_BYTES;

/** For one program, with no other request to hold up, it starts a thread only if it must. */
export function createTaskPool(isOneShot = false): TaskPool {
  let threads = isOneShot ? undefined : startThreads();
  return {
    async run(task, signal) {
      if (isOneShot && isSmallLink(task)) return runTask(task);
      const pool = await (threads ??= startThreads());
      signal.throwIfAborted();
      const late = new AbortController();
      const onAbort = (): void => void setTimeout(() => late.abort(), ABORT_GRACE_MS).unref();
      signal.addEventListener('abort', onAbort);
      return pool
        .run(task, { signal: late.signal })
        .catch((error: unknown) => Promise.reject(late.signal.aborted ? signal.reason : error))
        .finally(() => signal.removeEventListener('abort', onAbort));
    },
    close: async () => (await threads)?.destroy(),
  };
}
