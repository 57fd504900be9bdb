// The entry of the thread that a program runs on.
import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { executeArtifact, type RunJob } from '../../../zig-runtime/host/execute.ts';
import type { StartWorker } from '../../../zig-runtime/host/threads/kernel.ts';
import { adoptLimits, DEEP_STACK_MB, startWorker } from './start-worker.ts';

/** A program can fill each worker's stack, so only those of the main thread and the next are deep. */
const DEEP_WORKERS = 2;
const STACK_MB = 4;

const startThreadWorker: StartWorker = async (job) => {
  const worker = startWorker('program-thread.js', job, job.slot < DEEP_WORKERS ? DEEP_STACK_MB : STACK_MB);
  await once(worker, 'message');
  return worker;
};

adoptLimits();
const port = parentPort!;
port.on(
  'message',
  (job: RunJob) => void executeArtifact(job, (journal) => port.postMessage(journal), startThreadWorker),
);
