// Does all of a plan but the runs that wait for the user's input.
import type { StepOutcome } from '../../../common/schema/project.ts';
import { REFUSED_STEPS } from '../../../releases/build-fields.ts';
import { performRun, type Launched, type StepResult } from '../../../zig-runtime/project/run-step.ts';
import type { Question } from '../engine.ts';
import type { BuildContext, Progress } from './build-context.ts';
import { createCompileSteps } from './compile-steps.ts';
import { createFileSteps } from './file-steps.ts';
import { performFormat } from './format-step.ts';
import type { Graph } from './graph.ts';
import type { PlannedStep } from './plan-steps.ts';
import { readRun } from './read-run.ts';
import { CompileFailed, refuse, Refused } from './step-errors.ts';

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
  const { write, performers } = createFileSteps(graph, files);
  const compile = createCompileSteps(graph, plan, question, context, write);
  const steps = plan.map(({ name, dependsOn }): StepOutcome => ({ name, status: 'skipped', dependsOn }));
  const failures: StepFailure[] = [];
  const programs = new Map<number, Uint8Array | void>();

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
    if (kind === 'compile' || kind === 'translate_c') programs.set(id, await compile(step, done));
    else if (kind === 'fmt') await performFormat(graph, id, context);
    else if (Object.hasOwn(performers, kind)) performers[kind]!(step);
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
