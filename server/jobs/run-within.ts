import { unlessAborted } from '../../common/async/abortable.ts';
import { withDeadline } from '../../common/async/deadline.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import { findRelease } from '../../releases/table.ts';
import type { Caller } from './job-queue.ts';
import type { Service } from './service.ts';

/** A run is stopped this long before the deadline, so that what it printed can still be sent. */
const RUN_MARGIN_MS = 750;
const MIN_RUN_MS = 100;

export interface TimedRun {
  program: Program;
  input: Omit<Input, 'timeoutMs'>;
  withinMs: number;
}

function compileDelay(service: Service, { zig }: Program): string {
  const states = service.releases.served();
  const candidates =
    zig === 'auto' || zig === 'latest' ? states : states.filter(({ id }) => id === findRelease(zig)!.id);
  const step = candidates.find(({ progress }) => progress)?.progress;
  return step ? `The server is still ${step}.` : 'The program is still being compiled, or waiting its turn.';
}

/**
 * For a client that hangs up after a fixed time: the result, or a sentence on why there is none yet.
 * The compile goes on past the deadline, so that the next try finds it in the cache.
 */
export function runWithin(
  service: Service,
  { program, input, withinMs }: TimedRun,
  caller: Caller,
): Promise<Result | string> {
  const endsAt = performance.now() + withinMs;
  let isCompiled = false;
  return withDeadline(withinMs, [caller.signal], async (signal) => {
    try {
      const run = await unlessAborted(service.load(program, caller), signal);
      isCompiled = true;
      const leftMs = Math.max(MIN_RUN_MS, Math.floor(endsAt - performance.now()) - RUN_MARGIN_MS);
      const timeoutMs = Math.min(LIMITS.runMs, leftMs);
      const result = await unlessAborted(run({ ...input, timeoutMs }), signal);
      if (result.status !== 'timeout' || timeoutMs === LIMITS.runMs) return result;
      const notice = 'The compile took so long that the run got less than its usual time. Run it again.';
      return { ...result, notices: [...result.notices, notice] };
    } catch (error) {
      if (!signal.aborted || caller.signal?.aborted) throw error;
      return isCompiled ? 'The server is busy with other runs.' : compileDelay(service, program);
    }
  });
}
