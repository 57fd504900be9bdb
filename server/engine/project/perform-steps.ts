// Does all of a plan but the runs that wait for the user's input.
import type { AssemblyFunction } from '../../../common/schema/assembly.ts';
import type { Signature } from '../../../common/schema/diagnostic.ts';
import type { Project, StepOutcome } from '../../../common/schema/project.ts';
import type { Target } from '../../../common/schema/result.ts';
import { quote } from '../../../common/schema/rules.ts';
import { REFUSED_STEPS } from '../../../releases/build-fields.ts';
import type { Bundle } from '../../../zig-runtime/project/bundle.ts';
import { performRun, type Launched, type StepResult } from '../../../zig-runtime/project/run-step.ts';
import type { Checked, Question } from '../engine.ts';
import type { BuildContext } from './build-context.ts';
import { CompileSteps, isFreestanding } from './compile-steps.ts';
import { createFileSteps } from './file-steps.ts';
import { performFormat } from './format-step.ts';
import type { Graph } from './graph.ts';
import type { PlannedStep } from './plan-steps.ts';
import { artifactsOf, readRun } from './read-run.ts';
import { CompileFailed, refuse, Refused } from './step-errors.ts';

/** What a build has done so far. Its `usize` is that of the last program that was compiled. */
export interface Progress extends Target, Pick<Bundle, 'steps' | 'left' | 'programs'> {
  /** Of the script and the runs. */
  results: StepResult[];
  /** Every path that the steps of `left` are given. */
  paths: string[];
  functions: (Signature | AssemblyFunction)[];
  notices: string[];
  project?: Project;
  wasm?: Uint8Array;
}

export const noProgress = (target: Target): Progress => ({
  ...target,
  ...{ steps: [], left: [], programs: [], results: [], paths: [], functions: [], notices: [] },
});

export interface StepFailure {
  step: PlannedStep;
  cause: Refused | CompileFailed | StepResult;
}

/** A check goes on after a failure, so that an editor can show the errors of every step that it reaches. */
export async function performSteps(
  graph: Graph,
  plan: PlannedStep[],
  question: Question,
  context: BuildContext,
  done: Progress,
): Promise<StepFailure[]> {
  const { files, cache, executors, deadline, program } = context;
  const [compiles, fileSteps] = [new CompileSteps(graph, context), createFileSteps(graph, files)];
  const steps = plan.map(({ name, dependsOn }): StepOutcome => ({ name, status: 'skipped', dependsOn }));
  const failures: StepFailure[] = [];
  const programs = new Map<number, Uint8Array>();

  function note<Answer extends Checked>(answer: Answer): Answer {
    done.notices.push(...answer.notices);
    done.usize = answer.usize;
    return answer;
  }

  async function compile(step: PlannedStep): Promise<void> {
    const { id } = step;
    const unit = compiles.unitOf(id);
    const { kind, output, isWanted, named } = unit;
    const dependents = plan.filter(({ dependsOn }) => dependsOn.some((index) => plan[index] === step));
    const artifactsIn = (other: PlannedStep): unknown[] =>
      other.kind === 'run' ? artifactsOf(graph, other.id) : [];
    const runs = dependents.filter((other) => artifactsIn(other)[0] === id);
    const isLinked = dependents.some((other) => other.kind === 'compile');
    // No program can start another, so one for the default target that is only installed stays an empty file.
    const isRead = dependents.some((other) =>
      other.kind === 'install_artifact'
        ? named && question === 'compile'
        : graph.namesOutput(other.id, id) || artifactsIn(other).includes(id, 1),
    );
    const hasHost = !isFreestanding(unit);
    const isProgram = hasHost && (kind === 'exe' || kind === 'test');
    done.notices.push(...unit.notices);
    if (question === 'inspect' && hasHost) done.functions.push(...note(await compiles.inspect(id)).functions);
    if (question === 'assembly' && hasHost && unit.modules[0]!.root !== undefined)
      done.functions.push(...note(await compiles.assembly(id, program.arch ?? 'x86_64')).functions);

    fileSteps.write(output, isRead ? (await compiles.emit(id)).output! : new Uint8Array());
    if (isRead && !named)
      done.notices.push(`The file of ${quote(step.name)} holds WebAssembly, and not machine code.`);
    if (isProgram && runs.some(({ isLeftToRun }) => question === 'compile' || !isLeftToRun)) {
      const {
        flow = false,
        values = false,
        coverage,
        fail,
      } = runs.some(({ isLeftToRun }) => isLeftToRun) ? program : {};
      programs.set(id, note(await compiles.program(id, { flow, values, coverage, fail })).wasm!);
    } else if (isRead) return;
    else if (question === 'compile' && isWanted && isProgram)
      note(await compiles.program(id, { flow: false, values: false }));
    else if (question === 'check' || (question === 'compile' && !isLinked))
      note(await compiles.check(id, program.arch));
  }

  async function run({ id, isLeftToRun }: PlannedStep, index: number): Promise<StepResult | undefined> {
    const { compileStep, paths, isPure, ...step } = readRun(graph, id, files);
    if (isLeftToRun && question !== 'compile') return undefined;
    const wasm = programs.get(compileStep) ?? refuse('runs something that is not an executable for WASI');
    if (isLeftToRun) {
      if (!done.programs.includes(wasm)) done.programs.push(wasm);
      done.left.push({ step: index, run: { ...step, program: done.programs.indexOf(wasm) } });
      done.paths.push(...paths);
      return undefined;
    }
    return performRun(step, files, { args: program.build?.args, mergeOutput: true }, (input, given) => {
      const launch = { ...given, stdin: given.stdin ?? new Uint8Array() };
      const start = (): Promise<Launched> => executors.launch(wasm, input, launch, deadline.signal);
      return isPure ? cache.launched(wasm, input, launch, start) : start();
    });
  }

  async function perform(step: PlannedStep, index: number): Promise<StepResult | undefined> {
    const { id, kind } = step;
    if (kind === 'run') return run(step, index);
    if (kind === 'compile') await compile(step);
    else if (kind === 'translate_c')
      fileSteps.write(compiles.unitOf(id).output, (await compiles.emit(id)).output!);
    else if (kind === 'fmt') await performFormat(graph, id, context);
    else if (Object.hasOwn(fileSteps.performers, kind)) fileSteps.performers[kind]!(step);
    else if (kind !== 'top_level')
      refuse(REFUSED_STEPS[kind] ?? `is of the kind ${kind}, which is not performed here`);
    else if (step.isLeftToRun) done.left.push({ step: index });
    return undefined;
  }

  const reached = new Set<number>();
  for (const [index, step] of plan.entries()) {
    if (!step.dependsOn.every((other) => reached.has(other))) continue;
    deadline.signal.throwIfAborted();
    const outcome = await perform(step, index).catch((error: unknown) => {
      if (error instanceof Refused || error instanceof CompileFailed) return error;
      throw error;
    });
    if (outcome && 'result' in outcome) done.results.push(outcome);
    if (!outcome || ('ok' in outcome && outcome.ok)) {
      reached.add(index);
      if (!step.isLeftToRun) steps[index]!.status = 'success';
      continue;
    }
    const failed = plan.find(({ id }) => outcome instanceof CompileFailed && id === outcome.step) ?? step;
    steps[plan.indexOf(failed)]!.status = 'failure';
    if (outcome instanceof CompileFailed) done.usize = outcome.checked.usize;
    failures.push({ step: failed, cause: outcome });
    if (question === 'compile') break;
  }
  done.steps = steps;
  return failures;
}
