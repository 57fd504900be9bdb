// The entry of the thread that a program runs on.
import { parentPort } from 'node:worker_threads';
import { executeArtifact, type RunJob } from '../../../zig-runtime/host/execute.ts';

const port = parentPort!;
port.on('message', (job: RunJob) => void executeArtifact(job, (journal) => port.postMessage(journal)));
