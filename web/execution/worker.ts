import { expose, releaseProxy, type Remote } from 'comlink';
import { executeArtifact, type RunJob } from '../../zig-runtime/host/execute.ts';
import type { Post } from '../../zig-runtime/host/journal.ts';

const api = {
  /** Answers once this script has loaded, so that a failure to load is known before a run. */
  ready: (): true => true,

  execute: (request: RunJob, post: Post): Promise<void> =>
    executeArtifact(request, post).finally(() => (post as Remote<Post>)[releaseProxy]()),
};

export type WorkerApi = typeof api;

expose(api);
