import { createLimiter } from '../../common/async/limiter.ts';
import type { WithWorker } from '../../zig-runtime/host/open-replay.ts';
import type { RunWorker } from '../../zig-runtime/host/supervise.ts';
import { startExecutor } from '../execution/executors.ts';

const oneAtATime = createLimiter(1);
let worker: RunWorker | undefined;

/** All of a page's replays use one worker, which keeps their modules compiled. */
export const withReplayWorker: WithWorker = (use) =>
  oneAtATime(async () => {
    const own = (worker ??= await startExecutor());
    return use({ execute: own.execute, terminate: () => ((worker = undefined), own.terminate()) });
  });
