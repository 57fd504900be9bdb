import path from 'node:path';
import type { Piscina } from 'piscina';
import { KIB, MIB } from '../../../common/schema/limits.ts';
import { DIST_DIR } from '../../support/package.ts';
import runTask, { type Task, type TaskName, type TaskValue } from './tasks.ts';

/** `bytes` is given for a task whose time is linear in it. A small one then needs no thread. */
export type RunTask = <Name extends TaskName>(task: Task<Name>, bytes?: number) => Promise<TaskValue<Name>>;

export interface TaskPool {
  /** Aborting ends a task's thread, whatever it is doing, and rejects. */
  until(signal: AbortSignal): RunTask;
  close(): Promise<void>;
}

/** Most tasks end within this, and a thread that is left to finish stays warm. */
const ABORT_GRACE_MS = 200;

async function startThreads(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  return new Piscina({
    filename: path.join(DIST_DIR, 'server/engine/answers/tasks.js'),
    minThreads: 1,
    // The queue of jobs already bounds the tasks, and one that never ends must not hold up the rest.
    maxThreads: 1024,
    idleTimeout: 60_000,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: 1024, stackSizeMb: 16 },
  });
}

export function createTaskPool(isOneShot = false): TaskPool {
  let threads = isOneShot ? undefined : startThreads();
  // A one-shot command has no other request to hold up, and starting a thread takes longer than a task on a MiB of input.
  // A server scans only a little text on its event loop, and never reads a submitted module there.
  const inlineBytes = (name: TaskName): number => (isOneShot ? MIB : name === 'link' ? 0 : 32 * KIB);
  return {
    until:
      (signal) =>
      async (task, bytes = Infinity) => {
        if (bytes <= inlineBytes(task[0])) return runTask(task);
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
