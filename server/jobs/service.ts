import { programFor } from '../../common/schema/is-project.ts';
import { compileErrorResult } from '../../common/schema/build-result.ts';
import { INPUT_FIELDS, pickFields, PROGRAM_FIELDS } from '../../common/schema/fields.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { StepRange } from '../../common/schema/replay.ts';
import type { Result } from '../../common/schema/result.ts';
import { replayOutput } from '../../zig-runtime/project/run-bundle.ts';
import type { Package } from '../packages/package.ts';
import type { Metrics } from '../support/metrics.ts';
import { createJobQueue, type Caller } from './job-queue.ts';
import { unavailable } from '../support/refusal.ts';
import { packageHostsOf, type Settings } from '../support/settings.ts';
import type { Checked, Executed, LibraryRequest, Question, Subject } from '../engine/engine.ts';
import { createReleaseChooser, scriptCompiled, type ReleaseChooser } from './choose-release.ts';
import type { JobResults } from './job.ts';
import { createPackageFetcher, type PackageFetcher } from './package-fetcher.ts';
import { cacheResults, normalize, type JobResources } from './result-cache.ts';
import { usedPackages, withPackages } from './project-packages.ts';

/** The engine behind a cache and a queue. It takes requests that passed their schema. */
export interface Service {
  ask<Kind extends Question>(
    kind: Kind,
    program: Subject,
    caller: Caller,
  ): Promise<Omit<JobResults[Kind], 'outcome'>>;
  releases: ReleaseChooser;
  packages: PackageFetcher;
  /** The fetched packages that a project uses. Throws a 503 if an evicted one cannot be fetched again. */
  packagesOf(program: Program, caller: Caller): Promise<Package[]>;
  /** `zig` must be the id of a release that is served. */
  library(request: LibraryRequest, caller: Caller): Promise<string | null>;
  /** Compiles `program`, and gives a function that runs it on an input. */
  load(program: Program, caller: Caller): Promise<(input: Input, replay?: StepRange) => Promise<Executed>>;
  run(request: Program & Input, caller: Caller): Promise<Result>;
  isIdle(): boolean;
}

export interface ServiceOptions {
  backend: JobResources;
  settings: Settings;
  metrics?: Metrics | undefined;
}

export function createService({ backend, settings, metrics }: ServiceOptions): Service {
  const queue = createJobQueue({ workers: backend.workers, settings, metrics });
  const packages = createPackageFetcher(backend.packages, packageHostsOf(settings));
  const submitAnew = withPackages(queue, packages);
  const submit = cacheResults(backend, submitAnew, metrics);
  const askExact = <Kind extends Question>(
    kind: Kind,
    program: Program,
    caller: Caller,
  ): Promise<JobResults[Kind]> => submit<Kind>({ kind, program: normalize(kind, program) }, caller);
  const releases = createReleaseChooser({
    workers: backend.workers,
    releases: settings.zig,
    check: (program, caller) => askExact('check', program, caller),
  });

  const ask: Service['ask'] = async (kind, program, caller) => {
    const { zig, notices, failed } = await releases.choose(program, caller);
    // A compile would give the same errors, and might first wait for the release's runtime to be built.
    const known = kind === 'compile' && failed && ({ ...failed, artifact: null } as JobResults[typeof kind]);
    const { outcome, ...answer } = known || (await askExact(kind, { ...program, zig }, caller));
    // Not for a check, which an editor asks for at every pause in typing.
    const wantsAdvice = kind === 'compile' && outcome === 'user-error' && program.zig !== 'auto';
    // A build script that ran suits its release, and trying it on each of the others would take seconds.
    const { suggestedZig, notice } =
      (wantsAdvice && (await releases.suggest({ ...program, zig }, caller, scriptCompiled(answer)))) || {};
    // A caller that names no release gets the notices that it always has.
    if (notice && zig) notices.push(notice);
    return {
      ...answer,
      notices: [...answer.notices, ...notices],
      ...(suggestedZig && { suggestedZig }),
    };
  };

  const load: Service['load'] = async (program, caller) => {
    const started = performance.now();
    let compiled = await ask('compile', program, caller);
    const compileMs = Math.round((performance.now() - started) * 10) / 10;

    async function execute(input: Input, replay?: StepRange): Promise<Executed | null> {
      const { artifact } = compiled;
      if (artifact) return queue.submit({ kind: 'execute', artifactId: artifact.id, input, replay }, caller);
      const failure = compileErrorResult(compiled);
      // A build script or a generator that failed has output of its own.
      if (failure.status !== 'compile_error') replayOutput(failure, caller.onOutput);
      return input.mergeOutput ? { ...failure, output: failure.stdout + failure.stderr } : failure;
    }

    return async (input, replay) => {
      const withArgs = programFor(program, input);
      if (withArgs !== program) return (await load(withArgs, caller))(input, replay);
      let result = await execute(input, replay);
      if (!result) {
        compiled = await ask('compile', program, caller);
        result = await execute(input, replay);
      }
      if (!result) throw unavailable('The server is busy: the artifact left the cache before it could run.');
      metrics?.runs.inc({ status: result.status });
      // The artifact knows nothing of how its release was chosen.
      const notices = [...new Set([...compiled.notices, ...result.notices])];
      return { ...result, notices, timings: { ...result.timings, compileMs } };
    };
  };

  return {
    ask,
    releases,
    packages,
    async packagesOf(program, caller) {
      const exact = { ...program, zig: (await releases.choose(program, caller)).zig };
      const recheck = (): Promise<Checked> => submitAnew({ kind: 'check', program: exact }, caller);
      return usedPackages(program, await askExact('check', exact, caller), backend.packages, recheck);
    },
    library: (request, caller) => submit({ kind: 'library', ...request }, caller),
    load,
    run: async (request, caller) =>
      (await load(programFor(pickFields(request, PROGRAM_FIELDS), request), caller))(
        pickFields(request, INPUT_FIELDS),
      ),
    isIdle: queue.isIdle,
  };
}
