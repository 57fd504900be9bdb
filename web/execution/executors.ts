import { proxy } from 'comlink';
import { superviseRun, type RunWorker, type SuperviseOptions } from '../../zig-runtime/host/supervise.ts';
import { createLimiter } from '../../common/async/limiter.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import type { Result } from '../../common/schema/result.ts';
import { startWorker } from './start-worker.ts';
import type { WorkerApi } from './worker.ts';
import workerUrl from './worker.ts?worker&url';

export async function startExecutor(): Promise<RunWorker> {
  const { api, terminate } = await startWorker<WorkerApi>(workerUrl);
  return { execute: (request, post) => api.execute(request, proxy(post)), terminate };
}

/** Workers that are started or starting, and run nothing. All of a page's widgets share them. */
const idle: Promise<RunWorker>[] = [];

/** Starts workers until `count` are free, so that a run need not wait for one. */
export function warmWorkers(count = 1): void {
  while (idle.length < count) {
    const starting = startExecutor();
    idle.push(starting);
    // A failure is dropped here: the next run starts a worker of its own, and reports the error.
    starting.catch(() => idle.includes(starting) && idle.splice(idle.indexOf(starting), 1));
  }
}

async function runNow(run: Omit<SuperviseOptions, 'worker'>): Promise<Result> {
  const worker = await (idle.pop() ?? startExecutor());
  let reusable = true;
  const terminate = (): void => {
    reusable = false;
    worker.terminate();
  };
  try {
    return await superviseRun({ ...run, worker: { execute: worker.execute, terminate } });
  } finally {
    if (!reusable) warmWorkers();
    else if (idle.length < LIMITS.variants) idle.push(Promise.resolve(worker));
    else worker.terminate();
  }
}

/** Programs that share a core spoil each other's timings. Two may always run, so that an endless loop blocks no other. */
const limit = createLimiter(Math.max(2, navigator.hardwareConcurrency - 1));

/** Runs an artifact in a Worker. Aborting ends the program and rejects with the signal's reason. */
export function runInWorker({ readStdin, ...run }: Omit<SuperviseOptions, 'worker'>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const start = (release: () => void): void => {
      // A program that waits for the user gives up its place, or other variants could not ask too.
      const read = readStdin && (() => (release(), readStdin()));
      runNow({ ...run, readStdin: read })
        .then(resolve, reject)
        .finally(release);
    };
    limit(() => new Promise<void>(start), run.signal).catch(reject);
  });
}
