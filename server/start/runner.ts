import type { Comparison } from '../../common/schema/comparison.ts';
import type { InjectReply, InjectRequest } from '../../common/schema/inject.ts';
import { OWN_LIMITS } from '../../common/schema/limits.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { CompareReply } from '../../common/schema/replies.ts';
import {
  ownComparisonRequestSchema,
  ownInjectRequestSchema,
  ownReplayRequestSchema,
  ownRunRequestSchema,
} from '../../common/schema/requests.ts';
import type { ReplayReply, ReplayRequest } from '../../common/schema/replay.ts';
import type { Result } from '../../common/schema/result.ts';
import type { ExecuteOptions } from '../engine/engine.ts';
import { compare } from '../jobs/compare.ts';
import { inject, type SearchLimits } from '../jobs/inject.ts';
import { createLocalBackend } from '../backends/local/create-local-backend.ts';
import { replay } from '../jobs/replay.ts';
import { createService, type Service } from '../jobs/service.ts';
import type { Backend } from '../backends/backend.ts';
import { resolveSettings, type ServerOptions } from '../support/settings.ts';
import { openEngine } from './open-engine.ts';
import { validate } from '../support/validate.ts';

export type InjectOptions = Omit<ExecuteOptions, 'onOutput'> & Pick<SearchLimits, 'maxPoints' | 'maxMs'>;

/** Takes what the HTTP API takes and gives what it gives. A wrong request throws an `ApiError`. */
export interface Runner {
  run(request: Program & Input, options?: ExecuteOptions): Promise<Result>;
  compare(comparison: Comparison, options?: Omit<ExecuteOptions, 'onOutput'>): Promise<CompareReply>;
  /** `openStdin` is called for each run that reads, and must give the same each time. */
  inject(request: InjectRequest, options?: InjectOptions): Promise<InjectReply>;
  replay(request: ReplayRequest, options?: ExecuteOptions): Promise<ReplayReply>;
  /** Ends the compilers and runners. */
  close(): Promise<void>;
}

export const RUNNER_SETTINGS = [
  'dataDir',
  'cacheDir',
  'zig',
  'zigMirrors',
  'packageHosts',
  'packageCacheMib',
  'allowUnconfined',
  'concurrency',
  'compileTimeoutMs',
  'compileMemoryMib',
  'runMemoryMib',
  'runOutputMib',
  'runFilesMib',
  'projectMib',
] as const;

export type RunnerOptions = Pick<ServerOptions, (typeof RUNNER_SETTINGS)[number] | 'onProgress'>;

const client = 'this process';

/** A service for this process's own use. Its one caller waits as long as it takes, and is never refused. */
export async function openService(
  options: RunnerOptions,
  { isOneShot = false } = {},
): Promise<Backend & { service: Service }> {
  const unbounded = { queueSize: 2 ** 31 - 1, queueWaitMs: 2 ** 31 - 1 };
  const settings = resolveSettings({ ...options, ...unbounded, precompile: false });
  // A program is run from the cache, so that must hold it.
  settings.artifactCacheMib = Math.max(settings.artifactCacheMib, 4 * settings.projectMib);
  const engine = await openEngine(settings, { ...options, isOneShot });
  // The executor starts while the program compiles.
  if (isOneShot) engine.prepareExecutor();
  const backend = createLocalBackend({ engine, settings });
  return { ...backend, service: createService({ backend, settings }) };
}

/**
 * Runs programs on this machine with no server. It keeps the compiler warm between them.
 *
 * @example
 * const runner = await createRunner();
 * for (const source of sources) console.log((await runner.run({ source })).stdout);
 * await runner.close();
 */
export async function createRunner(options: RunnerOptions = {}): Promise<Runner> {
  const { service, close } = await openService(options);
  return {
    run: async (request, { signal, onOutput, openStdin } = {}) =>
      service.run(validate(ownRunRequestSchema, request), { client, signal, onOutput, openStdin }),
    compare: async (comparison, { signal, openStdin } = {}) =>
      compare(service, validate(ownComparisonRequestSchema, comparison), { client, signal, openStdin }),
    inject: async (request, { signal, openStdin, maxPoints = OWN_LIMITS.searchPoints, maxMs } = {}) =>
      inject(
        service,
        validate(ownInjectRequestSchema, request),
        { client, signal, openStdin },
        { maxPoints, maxMs },
      ),
    replay: async (request, { signal, onOutput, openStdin } = {}) =>
      replay(service, validate(ownReplayRequestSchema, request), { client, signal, onOutput, openStdin }),
    close,
  };
}

/**
 * Runs one program on this machine with no server. For several, `createRunner` is faster.
 *
 * @example
 * const { error, errorReturnTrace } = await run({ source: 'pub fn main() !void { return error.Oops; }' });
 */
export async function run(
  request: Program & Input,
  { signal, onOutput, openStdin, ...options }: RunnerOptions & ExecuteOptions = {},
): Promise<Result> {
  // Before the engine starts, which can take a while.
  const valid = validate(ownRunRequestSchema, request);
  const { service, close } = await openService(options, { isOneShot: true });
  try {
    return await service.run(valid, { client, signal, onOutput, openStdin });
  } finally {
    await close();
  }
}
