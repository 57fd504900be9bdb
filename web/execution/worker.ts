import { expose, releaseProxy, type Remote } from 'comlink';
import { executeArtifact, type RunJob } from '../../zig-runtime/host/execute.ts';
import type { Post } from '../../zig-runtime/host/journal.ts';
import type { StartWorker } from '../../zig-runtime/host/threads/kernel.ts';
import type { ThreadJob } from '../../zig-runtime/host/threads/protocol.ts';
import { loadThread } from '../../zig-runtime/host/threads/thread.ts';
import { startWorker } from './start-worker.ts';

/** Each thread of a program runs in a worker of this one's, from the same script. */
const startThreadWorker: StartWorker = async (job) => {
  const worker = await startWorker<WorkerApi>(location.href);
  await worker.api.runThread(job);
  return worker;
};

const api = {
  /** Answers once this script has loaded, so that a failure to load is known before a run. */
  ready: (): true => true,

  execute: (request: RunJob, post: Post): Promise<void> =>
    executeArtifact(request, post, startThreadWorker).finally(() => (post as Remote<Post>)[releaseProxy]()),

  /** Answers before the thread's loop starts, which never yields. */
  runThread: (job: ThreadJob): Promise<void> => loadThread(job).then((run) => void setTimeout(run)),
};

export type WorkerApi = typeof api;

expose(api);
