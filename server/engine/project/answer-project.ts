// Answers for a program that is built by its build.zig. docs/projects.md explains the method.
import { BUILD_SCRIPT } from '../../../common/schema/file-names.ts';
import { compileErrorResult, emptyResult } from '../../../common/schema/build-result.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import { formatBytes } from '../../../common/schema/limits.ts';
import { programFiles, type Files } from '../../../common/schema/program-files.ts';
import type { Project, StepOutcome } from '../../../common/schema/project.ts';
import { quote } from '../../../common/schema/rules.ts';
import { writeBundle } from '../../../zig-runtime/project/bundle.ts';
import { mergeResults } from '../../../zig-runtime/project/merge-results.ts';
import type { StepResult } from '../../../zig-runtime/project/run-step.ts';
import type { WantedPackage } from '../../packages/package.ts';
import type { Outcome } from '../attempts.ts';
import { sizeOf, type Job } from '../answers/job.ts';
import type { Compiler } from '../compiler/compiler.ts';
import type { Checked, Question, Subject } from '../engine.ts';
import { ExecutorLost } from '../executor/executor-pool.ts';
import { defaultUsize } from '../answers/plan-target.ts';
import type { BuildContext } from './build-context.ts';
import { errorIn, failedRun, inProjectTerms } from './describe-failure.ts';
import { CACHE_FOLDER, type Graph } from './graph.ts';
import { isUnder } from './needed-files.ts';
import { OutputCache } from './output-cache.ts';
import { placePackages, type PlacedPackage } from './package-tree.ts';
import { performSteps, type Performed } from './perform-steps.ts';
import { chooseStep, planSteps, topLevelSteps } from './plan-steps.ts';
import { CompileFailed, refuse, Refused } from './step-errors.ts';
import { readImports } from './read-imports.ts';
import { checkOptions, runScript, type Script } from './run-script.ts';

/** It has `wasm` for a compile, and `functions` for signatures or assembly. */
type ProjectAnswer = Checked & { wasm?: Uint8Array; functions?: Performed['functions'] };

const caches = new WeakMap<Compiler, OutputCache>();

const distinct = <Item>(items: Item[]): Item[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];

const describeProject = (graph: Graph, packages: PlacedPackage[]): Project => ({
  steps: topLevelSteps(graph).map(({ name, description }) => ({ name, description })),
  step: null,
  options: graph.raw.options.map(({ name, type_id, description, enum_options }) => ({
    name,
    type: type_id,
    description,
    ...(enum_options && { values: enum_options }),
  })),
  packages: packages.flatMap(({ folder, hash }) => (hash ? { name: folder!, hash } : [])),
  imports: readImports(graph),
});

/** Natively a package lies elsewhere, so the runs get only those that they are pointed at. */
function filesToRunIn({ files, foreignFolders }: BuildContext, paths: string[]): Files {
  const unused = foreignFolders.filter(
    (folder) => folder !== CACHE_FOLDER && !paths.some((path) => isUnder(path, folder)),
  );
  return new Map([...files].filter(([name]) => !unused.some((folder) => isUnder(name, folder))));
}

/** One build, which gathers its answer as it goes, so that a failure at any point keeps what is known. */
class ProjectBuild {
  readonly #answer: ProjectAnswer;
  readonly #results: StepResult[] = [];
  #steps: StepOutcome[] = [];

  constructor(program: Subject, zig: string) {
    this.#answer = {
      ok: true,
      outcome: 'done',
      diagnostics: [],
      notices: [],
      zig,
      usize: defaultUsize(program),
    };
  }

  /** With `hasResult`, the failure is that of the last program run, and not the build's own. */
  fail(diagnostics: Diagnostic[], outcome: Outcome = 'user-error', hasResult = false): ProjectAnswer {
    const answer = {
      ...this.#answer,
      outcome,
      ok: false,
      diagnostics: distinct(diagnostics.map(inProjectTerms)),
    };
    const own = hasResult ? [] : [{ result: compileErrorResult(answer), ok: false }];
    const { output, ...result } = mergeResults([...this.#results, ...own]);
    return { ...answer, failure: { ...result, steps: this.#steps } };
  }

  #awaiting(wanted: WantedPackage[], { deadline }: Job): ProjectAnswer {
    const diagnostics = wanted.map(({ atUrl }) => ({
      ...atUrl,
      message: 'This package has not been fetched.',
    }));
    return this.fail(diagnostics, { needs: { packages: { wanted, spentMs: deadline.spentMs } } });
  }

  #scriptFailed({ result }: Script, files: Files, packages: PlacedPackage[]): ProjectAnswer {
    const absent = packages.find(({ key, fault }) => fault && result.stderr.includes(key));
    const diagnostics = [absent?.fault ?? failedRun(result, 'The build script', files)];
    // An exit is the script's, or std's, way to refuse an option.
    if (result.status === 'exited') return this.fail(diagnostics);
    this.#results.push({ result, ok: false });
    return this.fail(diagnostics, result.status === 'timeout' ? 'transient' : 'user-error', true);
  }

  #stepsFailed({ failures }: Performed, { placeOf }: Script, files: Files): ProjectAnswer {
    const diagnostics = failures.flatMap(({ step, cause }) => {
      const [subject, place] = [`The step ${quote(step.name)}`, placeOf(step.trace)];
      if (cause instanceof CompileFailed) return cause.checked.diagnostics;
      return cause instanceof Refused
        ? errorIn(place, `${subject} ${cause.message}.`)
        : failedRun(cause.result, subject, files, place);
    });
    for (const { cause } of failures)
      if (cause instanceof CompileFailed) this.#answer.usize = cause.checked.usize;
    const isTransient = failures.some(({ cause }) =>
      cause instanceof CompileFailed
        ? cause.checked.outcome === 'transient'
        : 'result' in cause && cause.result.status === 'timeout',
    );
    const { step, cause } = failures[0]!;
    if ('result' in cause)
      cause.result.message ??= `The step ${quote(step.name)} failed, so the build stopped.`;
    return this.fail(diagnostics, isTransient ? 'transient' : 'user-error', 'result' in cause);
  }

  async perform(job: Job, question: Question, program: Subject): Promise<ProjectAnswer> {
    const answer = this.#answer;
    const given = programFiles(program);
    const { files, diagnostics: faults, notices } = await job.runTask(['cleanSources', given], sizeOf(given));
    answer.notices = notices;
    const tree = await placePackages(files, job.packages);
    if (tree.diagnostics.length > 0) return this.fail(tree.diagnostics);
    if (tree.missing.size > 0) return this.#awaiting([...tree.missing.values()], job);

    if (!caches.has(job.compiler)) caches.set(job.compiler, new OutputCache());
    const context: BuildContext = {
      ...job,
      cache: caches.get(job.compiler)!,
      program,
      files,
      foreignFolders: [CACHE_FOLDER, ...tree.packages.flatMap(({ folder, hash }) => (hash ? folder! : []))],
      faultsIn: (used) => faults.filter(({ file }) => used.has(file)),
    };
    const script = await runScript(context, tree.packages);
    const { graph } = script;
    if (!graph) return this.#scriptFailed(script, files, tree.packages);
    const lazy = graph.raw.neededPackages.flatMap((key) => tree.lazy.get(key) ?? []);
    if (lazy.length > 0) return this.#awaiting(lazy, job);
    this.#results.push({ result: script.result, ok: true });

    answer.project = describeProject(graph, tree.packages);
    notices.push(...checkOptions(graph, program));
    const chosen = chooseStep(graph, program);
    answer.project.step = chosen.name;
    const done = await performSteps(graph, planSteps(graph, chosen.id), question, context);
    this.#steps = done.steps;
    this.#results.push(...done.results);
    Object.assign(answer, {
      notices: distinct([...notices, ...done.notices]),
      ...(done.functions.length > 0 && { functions: distinct(done.functions) }),
      usize: done.usize ?? answer.usize,
    });
    if (done.failures.length > 0) return this.#stepsFailed(done, script, files);
    if (question !== 'compile') return answer;

    const ending = { ...emptyResult('exited', answer), exitCode: 0, notices: answer.notices };
    const soFar = mergeResults([...this.#results, { result: ending, ok: true }]);
    const wasm = writeBundle(
      { soFar, steps: done.steps, left: done.left, programs: done.programs },
      filesToRunIn(context, done.paths),
    );
    if (wasm.length > job.limits.projectBytes)
      refuse(
        `makes programs and files that together pass the limit of ${formatBytes(job.limits.projectBytes)}`,
      );
    return { ...answer, wasm };
  }
}

export function answerProject(job: Job, question: Question, program: Subject): Promise<ProjectAnswer> {
  const build = new ProjectBuild(program, job.compiler.toolchain.zig.release.version);
  const fail = (message: string, outcome?: Outcome): ProjectAnswer =>
    build.fail([errorIn(undefined, message)], outcome);
  return build.perform(job, question, program).catch((error: unknown) => {
    if (error instanceof Refused) return fail(`${BUILD_SCRIPT} ${error.message}.`);
    if (error instanceof CompileFailed) return build.fail(error.checked.diagnostics, error.checked.outcome);
    const kept = 'The steps that finished are kept for another try.';
    if (error instanceof ExecutorLost)
      return fail(`A program of the build could not finish: ${error.message}. ${kept}`, 'transient');
    if (!job.deadline.hasPassed) throw error;
    return fail(
      `The build took longer than the limit of ${job.deadline.limit}, and was stopped. ${kept} If the same step stops again, look for a loop that does not end.`,
      'transient',
    );
  });
}
