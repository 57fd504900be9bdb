// The entry of the thread that a program runs on.
import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { executeArtifact, type RunJob } from '../../../zig-runtime/host/execute.ts';
import type { StartWorker } from '../../../zig-runtime/host/threads/kernel.ts';
import { startWorker } from './start-worker.ts';

const startThreadWorker: StartWorker = async (job) => {
  const worker = startWorker('program-thread.js', job);
  await once(worker, 'message');
  return worker;
};

const port = parentPort!;
port.on(
  'message',
  (job: RunJob) => void executeArtifact(job, (journal) => port.postMessage(journal), startThreadWorker),
);
