// Answers for a program that is built by its build.zig. docs/projects.md explains the method.
import { BUILD_SCRIPT } from '../../../common/schema/file-names.ts';
import { compileErrorResult, emptyResult } from '../../../common/schema/build-result.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import { formatBytes } from '../../../common/schema/limits.ts';
import { programFiles, type Files } from '../../../common/schema/program-files.ts';
import type { Project } from '../../../common/schema/project.ts';
import { quote } from '../../../common/schema/rules.ts';
import { writeBundle } from '../../../zig-runtime/project/bundle.ts';
import { mergeResults } from '../../../zig-runtime/project/merge-results.ts';
import type { WantedPackage } from '../../packages/package.ts';
import type { Outcome } from '../attempts.ts';
import { sizeOf, type JobTools } from '../answers/job.ts';
import type { Checked, Question, Subject } from '../engine.ts';
import { ExecutorLost } from '../executor/executor-pool.ts';
import { defaultUsize } from '../answers/plan-target.ts';
import type { BuildContext, Progress } from './build-context.ts';
import { errorIn, failedRun, inProjectTerms } from './describe-failure.ts';
import { CACHE_FOLDER, type Graph } from './graph.ts';
import { isUnder } from './needed-files.ts';
import { cacheOf } from './output-cache.ts';
import { placePackages, type PlacedPackage } from './package-tree.ts';
import { performSteps, type StepFailure } from './perform-steps.ts';
import { chooseStep, planSteps, topLevelSteps } from './plan-steps.ts';
import { CompileFailed, refuse, Refused } from './step-errors.ts';
import { readImports } from './read-imports.ts';
import { checkOptions, runScript, type Script } from './run-script.ts';

/** It has `wasm` for a compile, and `functions` for signatures or assembly. */
type ProjectAnswer = Checked & { wasm?: Uint8Array; functions?: Progress['functions'] };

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

/** Why a build failed. With `hasResult`, the failure is that of the last program run, and not the build's own. */
interface Failure {
  diagnostics: Diagnostic[];
  outcome?: Outcome;
  hasResult?: boolean;
}

const awaiting = (wanted: WantedPackage[], { deadline }: JobTools): Failure => ({
  diagnostics: wanted.map(({ atUrl }) => ({ ...atUrl, message: 'This package has not been fetched.' })),
  outcome: { needs: { packages: { wanted, spentMs: deadline.spentMs } } },
});

function scriptFailure({ result }: Script, files: Files, packages: PlacedPackage[]): Failure {
  const absent = packages.find(({ key, fault }) => fault && result.stderr.includes(key));
  return {
    diagnostics: [absent?.fault ?? failedRun(result, 'The build script', files)],
    outcome: result.status === 'timeout' ? 'transient' : 'user-error',
    // An exit is the script's, or std's, way to refuse an option.
    hasResult: result.status !== 'exited',
  };
}

function stepFailure(failures: StepFailure[], { placeOf }: Script, files: Files): Failure {
  const diagnostics = failures.flatMap(({ step, cause }) => {
    const [subject, place] = [`The step ${quote(step.name)}`, placeOf(step.trace)];
    if (cause instanceof CompileFailed) return cause.checked.diagnostics;
    return cause instanceof Refused
      ? errorIn(place, `${subject} ${cause.message}.`)
      : failedRun(cause.result, subject, files, place);
  });
  const isTransient = failures.some(({ cause }) =>
    cause instanceof CompileFailed
      ? cause.checked.outcome === 'transient'
      : 'result' in cause && cause.result.status === 'timeout',
  );
  const { step, cause } = failures[0]!;
  if ('result' in cause)
    cause.result.message ??= `The step ${quote(step.name)} failed, so the build stopped.`;
  return { diagnostics, outcome: isTransient ? 'transient' : 'user-error', hasResult: 'result' in cause };
}

function thrownFailure(error: unknown, { deadline }: JobTools): Failure {
  if (error instanceof CompileFailed) return error.checked;
  if (error instanceof Refused)
    return { diagnostics: [errorIn(undefined, `${BUILD_SCRIPT} ${error.message}.`)] };
  const kept = 'The steps and C files that finished are kept, so another try goes on from there.';
  if (!(error instanceof ExecutorLost) && !deadline.hasPassed) throw error;
  const message =
    error instanceof ExecutorLost
      ? `A program of the build could not finish: ${error.message}. ${kept}`
      : `The build took longer than the limit of ${deadline.limit}, and was stopped. ${kept} If the same step stops again, look for a loop that does not end.`;
  return { diagnostics: [errorIn(undefined, message)], outcome: 'transient' };
}

/** Fills `done` as it goes, so that a failure at any point keeps what is known. */
async function build(
  job: JobTools,
  question: Question,
  program: Subject,
  done: Progress,
): Promise<Failure | void> {
  const given = programFiles(program);
  const { files, diagnostics: faults, notices } = await job.runTask(['cleanSources', given], sizeOf(given));
  done.notices.push(...notices);
  const tree = await placePackages(files, job.packages);
  if (tree.diagnostics.length > 0) return tree;
  if (tree.missing.size > 0) return awaiting([...tree.missing.values()], job);

  const context: BuildContext = {
    ...job,
    cache: cacheOf(job.compiler),
    program,
    files,
    foreignFolders: [CACHE_FOLDER, ...tree.packages.flatMap(({ folder, hash }) => (hash ? folder! : []))],
    faultsIn: (used) => faults.filter(({ file }) => used.has(file)),
  };
  const script = await runScript(context, tree.packages);
  const { graph, result } = script;
  const lazy = graph?.raw.neededPackages.flatMap((key) => tree.lazy.get(key) ?? []) ?? [];
  if (lazy.length > 0) return awaiting(lazy, job);
  if (graph || result.status !== 'exited') done.results.push({ result, ok: graph !== undefined });
  if (!graph) return scriptFailure(script, files, tree.packages);

  done.project = describeProject(graph, tree.packages);
  done.notices.push(...checkOptions(graph, program));
  const chosen = chooseStep(graph, program);
  done.project.step = chosen.name;
  const failures = await performSteps(graph, planSteps(graph, chosen.id), question, context, done);
  if (failures.length > 0) return stepFailure(failures, script, files);
  if (question !== 'compile') return;

  const { steps, left, programs } = done;
  const ending = { ...emptyResult('exited', done), exitCode: 0, notices: distinct(done.notices) };
  const soFar = mergeResults([...done.results, { result: ending, ok: true }]);
  const wasm = writeBundle({ soFar, steps, left, programs }, filesToRunIn(context, done.paths));
  if (wasm.length > job.limits.projectBytes)
    refuse(
      `makes programs and files that together pass the limit of ${formatBytes(job.limits.projectBytes)}`,
    );
  done.wasm = wasm;
}

export async function answerProject(
  job: JobTools,
  question: Question,
  program: Subject,
): Promise<ProjectAnswer> {
  const lists = { steps: [], left: [], programs: [], results: [], paths: [], functions: [], notices: [] };
  const done: Progress = {
    ...lists,
    zig: job.compiler.toolchain.zig.release.version,
    usize: defaultUsize(program),
  };
  const failure = await build(job, question, program, done).catch((error) => thrownFailure(error, job));
  const { zig, usize, notices, functions, project, wasm } = done;
  const answer: ProjectAnswer = {
    ok: !failure,
    outcome: failure ? (failure.outcome ?? 'user-error') : 'done',
    diagnostics: distinct(failure?.diagnostics.map(inProjectTerms) ?? []),
    notices: distinct(notices),
    zig,
    usize,
    ...(project && { project }),
    ...(functions.length > 0 && { functions: distinct(functions) }),
    ...(wasm && { wasm }),
  };
  if (!failure) return answer;
  const own = failure.hasResult ? [] : [{ result: compileErrorResult(answer), ok: false }];
  const { output, ...result } = mergeResults([...done.results, ...own]);
  return { ...answer, failure: { ...result, steps: done.steps } };
}
