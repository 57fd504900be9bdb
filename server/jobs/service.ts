import { compileErrorResult } from '../../common/schema/build-result.ts';
import { INPUT_FIELDS, pickFields, PROGRAM_FIELDS } from '../../common/schema/fields.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import type { Metrics } from '../support/metrics.ts';
import { createJobQueue, type Caller } from './job-queue.ts';
import { unavailable } from '../support/refusal.ts';
import type { Settings } from '../support/settings.ts';
import { cacheResults, type AskCompiler, type JobResources } from './result-cache.ts';

/** The engine behind a cache and a queue. It takes requests that passed their schema. */
export interface Service {
  ask: AskCompiler;
  /** Compiles `program`, and gives a function that runs it on an input. */
  load(program: Program, caller: Caller): Promise<(input: Input) => Promise<Result>>;
  run(request: Program & Input, caller: Caller): Promise<Result>;
  isIdle(): boolean;
}

export interface ServiceOptions {
  backend: JobResources;
  settings: Settings;
  metrics: Metrics;
}

export function createService({ backend, settings, metrics }: ServiceOptions): Service {
  const queue = createJobQueue({ workers: backend.workers, settings, metrics });
  const ask = cacheResults(backend, queue, metrics);

  const load: Service['load'] = async (program, caller) => {
    const started = performance.now();
    let compiled = await ask('compile', program, caller);
    const compileMs = Math.round((performance.now() - started) * 10) / 10;

    async function execute(input: Input): Promise<Result | null> {
      const { artifact } = compiled;
      if (artifact) return queue.submit({ kind: 'execute', artifactId: artifact.id, input }, caller);
      const failure = compileErrorResult(compiled);
      return input.mergeOutput ? { ...failure, output: failure.stderr } : failure;
    }

    return async (input) => {
      let result = await execute(input);
      if (!result) {
        compiled = await ask('compile', program, caller);
        result = await execute(input);
      }
      if (!result) throw unavailable('The server is busy: the artifact left the cache before it could run.');
      metrics.runs.inc({ status: result.status });
      return { ...result, timings: { ...result.timings, compileMs } };
    };
  };

  return {
    ask,
    load,
    run: async (request, caller) =>
      (await load(pickFields(request, PROGRAM_FIELDS), caller))(pickFields(request, INPUT_FIELDS)),
    isIdle: queue.isIdle,
  };
}
