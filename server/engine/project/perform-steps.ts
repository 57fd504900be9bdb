// Does all of a plan but the runs that wait for the user's input.
import { setMaxListeners } from 'node:events';
import os from 'node:os';
import { createLimiter } from '../../../common/async/limiter.ts';
import type { StepOutcome } from '../../../common/schema/project.ts';
import { REFUSED_STEPS } from '../../../releases/build-fields.ts';
import { performRun, type Launched, type StepResult } from '../../../zig-runtime/project/run-step.ts';
import type { Question } from '../engine.ts';
import type { BuildContext, Progress } from './build-context.ts';
import { createCompileSteps, type Made } from './compile-steps.ts';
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

/** These may be performed side by side. */
const WRITE_OWN_FOLDER = ['compile', 'translate_c', 'options', 'config_header'];

const mayChangeSources = ({ kind, isLeftToRun }: PlannedStep): boolean =>
  !isLeftToRun && !kind.startsWith('install_') && !WRITE_OWN_FOLDER.includes(kind);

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
  const ended = new AbortController();
  setMaxListeners(0, ended.signal);
  const compile = createCompileSteps(graph, plan, question, { ...context, unwanted: ended.signal }, write);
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

  const reached = new Set<number>();
  const started = new Map<number, Promise<void>>();
  const made = plan.map((): Made => ({ notices: [], functions: [] }));
  const inTurn = createLimiter(os.availableParallelism());

  async function make(step: PlannedStep, index: number): Promise<void> {
    const { id, kind } = step;
    if (kind === 'compile' || kind === 'translate_c')
      await inTurn(async () => ended.signal.aborted || programs.set(id, await compile(step, made[index]!)));
    else if (kind === 'fmt') await performFormat(graph, id, context);
    else if (Object.hasOwn(performers, kind)) performers[kind]!(step);
    else if (kind !== 'top_level')
      refuse(REFUSED_STEPS[kind] ?? `is of the kind ${kind}, which is not performed here`);
    else if (step.isLeftToRun) done.left.push({ step: index });
  }

  /** Outcomes are still taken in the plan's order, so the answer is that of one step after another. */
  function startAhead(from: number): void {
    for (let index = from; index < plan.length && !mayChangeSources(plan[index]!); index++) {
      const step = plan[index]!;
      const needs = step.dependsOn.map((other) => reached.has(other) || started.get(other));
      if (started.has(index) || !WRITE_OWN_FOLDER.includes(step.kind) || needs.includes(undefined)) continue;
      started.set(
        index,
        Promise.all(needs).then(() => make(step, index)),
      );
      started.get(index)!.catch(() => {});
    }
  }

  try {
    for (const [index, step] of plan.entries()) {
      if (!step.dependsOn.every((other) => reached.has(other))) continue;
      deadline.signal.throwIfAborted();
      startAhead(index);
      const performed = step.kind === 'run' ? run(step, index) : (started.get(index) ?? make(step, index));
      const outcome = await performed.catch((error: unknown) => {
        if (error instanceof Refused || error instanceof CompileFailed) return error;
        throw error;
      });
      const { notices, functions, usize = done.usize } = made[index]!;
      done.notices.push(...notices);
      done.functions.push(...functions);
      if (failures.length === 0)
        done.usize = outcome instanceof CompileFailed ? outcome.checked.usize : usize;
      if (outcome && 'result' in outcome) done.results.push(outcome);
      if (!outcome || ('ok' in outcome && outcome.ok)) {
        reached.add(index);
        if (!step.isLeftToRun) steps[index]!.status = 'success';
        continue;
      }
      const failed = plan.find(({ id }) => outcome instanceof CompileFailed && id === outcome.step) ?? step;
      steps[plan.indexOf(failed)]!.status = 'failure';
      failures.push({ step: failed, cause: outcome });
      if (question === 'compile') break;
    }
  } finally {
    // An error must not wait for the steps that were started ahead.
    ended.abort();
    await Promise.allSettled(started.values());
  }
  done.steps = steps;
  return failures;
}
