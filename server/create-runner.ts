import type { Comparison } from '../zig-runtime/schema/comparison.ts';
import type { Input, Program } from '../zig-runtime/schema/program.ts';
import type { CompareReply } from '../zig-runtime/schema/replies.ts';
import { comparisonRequestSchema, runRequestSchema } from '../zig-runtime/schema/requests.ts';
import type { Result } from '../zig-runtime/schema/result.ts';
import type { Abortable, ExecuteOptions } from './engine/engine.ts';
import { compare } from './service/compare.ts';
import { openService, type RunnerOptions } from './service/open-service.ts';
import { validate } from './validate.ts';

/** Takes what the HTTP API takes and gives what it gives. A wrong request throws an `ApiError`. */
export interface Runner {
  run(request: Program & Input, options?: ExecuteOptions): Promise<Result>;
  compare(comparison: Comparison, options?: Abortable): Promise<CompareReply>;
  /** Ends the compilers and runners. */
  close(): Promise<void>;
}

const client = 'this process';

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
    run: async (request, { signal, onOutput } = {}) =>
      service.run(validate(runRequestSchema, request), { client, signal, onOutput }),
    compare: async (comparison, { signal } = {}) =>
      compare(service, validate(comparisonRequestSchema, comparison), { client, signal }),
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
  { signal, onOutput, ...options }: RunnerOptions & ExecuteOptions = {},
): Promise<Result> {
  // Before the engine starts, which can take a while.
  validate(runRequestSchema, request);
  const runner = await createRunner(options);
  try {
    return await runner.run(request, { signal, onOutput });
  } finally {
    await runner.close();
  }
}
