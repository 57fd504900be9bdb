import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import * as Comlink from 'comlink';
import { DIST_DIR } from '../../support/package.ts';
import { IdlePool } from '../../support/idle-pool.ts';
import { endpointOf } from './endpoint.ts';
import type { Tasks, TaskThreadData } from './task-thread.ts';

const ENTRY = path.join(DIST_DIR, 'server/engine/tasks/task-thread.js');

interface Thread {
  worker: Worker;
  tasks: Comlink.Remote<Tasks>;
  onError?: ((error: unknown) => void) | undefined;
}

export interface TaskPool {
  /** Aborting ends the thread, whatever it is doing, and rejects. */
  run<Value>(task: (tasks: Comlink.Remote<Tasks>) => Promise<Value>, signal: AbortSignal): Promise<Value>;
  close(): Promise<void>;
}

/** Most tasks end within this, and a thread that is left to finish stays warm. */
const ABORT_GRACE_MS = 200;

export function createTaskPool(workerData: TaskThreadData): TaskPool {
  const idle = new IdlePool<Thread>(os.availableParallelism(), ({ worker }) => worker.terminate());

  function start(): Thread {
    const worker = new Worker(ENTRY, {
      workerData,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: 1024, stackSizeMb: 16 },
    });
    const thread: Thread = { worker, tasks: Comlink.wrap<Tasks>(endpointOf(worker)) };
    worker.on('error', (error) => thread.onError?.(error));
    return thread;
  }

  return {
    async run(task, signal) {
      signal.throwIfAborted();
      const thread = idle.take() ?? start();
      let grace: NodeJS.Timeout | undefined;
      const onAbort = (): void => {
        grace = setTimeout(() => thread.onError?.(signal.reason), ABORT_GRACE_MS);
      };
      signal.addEventListener('abort', onAbort);
      try {
        const value = await new Promise<Awaited<ReturnType<typeof task>>>((resolve, reject) => {
          thread.onError = reject;
          task(thread.tasks).then(resolve as (value: unknown) => void, reject);
        });
        idle.put(thread);
        return value;
      } catch (error) {
        idle.discard(thread);
        throw error;
      } finally {
        clearTimeout(grace);
        signal.removeEventListener('abort', onAbort);
      }
    },
    close: () => idle.close(),
  };
}
