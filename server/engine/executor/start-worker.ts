import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { LIMITS } from '../../../common/schema/limits.ts';
import { DIST_DIR } from '../../support/package.ts';

/** Enough for the recursion that a native 16 MiB stack allows. */
export const DEEP_STACK_MB = 64;

/** An executor serves one engine, so each of its threads makes that engine's limits the only ones. */
export const adoptLimits = (): void =>
  void Object.assign(LIMITS, JSON.parse(process.env.ZIGPEN_LIMITS ?? '{}'));

/** Starts a worker that may run a program's code. `entry` is a file beside this one. */
export function startWorker(entry: string, workerData?: unknown, stackSizeMb = DEEP_STACK_MB): Worker {
  const resourceLimits = { stackSizeMb, maxOldGenerationSizeMb: 512 };
  return new Worker(path.join(DIST_DIR, 'server/engine/executor', entry), { resourceLimits, workerData });
}
