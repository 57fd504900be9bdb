// The entry of a worker for one thread of a program that has several.
import { parentPort, workerData } from 'node:worker_threads';
import { loadThread } from '../../../zig-runtime/host/threads/thread.ts';

const run = await loadThread(workerData);
parentPort!.postMessage('loaded');
run();
