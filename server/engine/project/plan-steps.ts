// Which steps a request needs, in which order, and which of them wait for the run's input.
import { z } from 'zod';
import { LIMITS } from '../../../common/schema/limits.ts';
import type { Program } from '../../../common/schema/program.ts';
import type { Project } from '../../../common/schema/project.ts';
import { quote } from '../../../common/schema/rules.ts';
import { stepId, type Step } from './graph-schema.ts';
import type { Graph } from './graph.ts';
import { refuse } from './step-errors.ts';

export interface PlannedStep extends Step {
  /** Indexes of earlier steps in the plan. */
  dependsOn: number[];
  /** Whether the artifact performs it: a run or a top-level step that no compile or file step depends on. */
  isLeftToRun: boolean;
}

export interface Choice {
  id: number;
  name: Project['step'];
}

export const topLevelSteps = (graph: Graph): (Project['steps'][number] & { id: number })[] =>
  graph.raw.topLevel.map(([id, description]) => ({ id, name: graph.step(id).name, description }));

/** Adds the step that `zig init` would have written, had the script's author kept it. */
function addRunOf(graph: Graph, executable: number, install: number): number {
  const argv = [
    { tag: 'artifact', value: { step: executable } },
    { tag: 'passthru', value: null },
  ];
  const fields = { argv, stdio: { tag: 'inherit', value: null }, stdin: { tag: 'none', value: null } };
  const name = `run ${graph.artifact(executable).name}`;
  const step = { kind: 'run', name, owner: '.', trace: [], dependencies: [{ step: install }], fields };
  return graph.raw.nodes.push(step) - 1;
}

export function chooseStep(graph: Graph, { build, mode }: Program): Choice {
  const steps = topLevelSteps(graph);
  const named = (name: string): Choice | undefined => steps.find((step) => step.name === name);
  const listed = `Its steps are: ${steps.map(({ name }) => name).join(', ')}`;
  const wanted = build?.step ?? (mode === 'test' ? 'test' : undefined);
  if (wanted !== undefined) return named(wanted) ?? refuse(`has no step named ${quote(wanted)}. ${listed}`);

  const [run, install] = [named('run'), named('install') ?? refuse('has no install step')];
  if (run) return run;
  const [executable, ...others] = graph
    .step(install.id)
    .dependencies.filter((id) => graph.step(id).kind === 'install_artifact')
    .map((id) => graph.fieldsOf(id, z.object({ artifact: stepId })).artifact)
    .filter((id) => graph.artifact(id).kind === 'exe');
  if (others.length > 0)
    refuse(`has no "run" step, and installs ${others.length + 1} executables. Choose a step. ${listed}`);
  if (executable !== undefined) return { id: addRunOf(graph, executable, install.id), name: null };
  return (mode === undefined && named('test')) || install;
}

/** Each step comes after those that it needs. */
export function planSteps(graph: Graph, chosen: number): PlannedStep[] {
  const plan: PlannedStep[] = [];
  const indexes = new Map<number, number | 'entered'>();

  function visit(id: number): number {
    const known = indexes.get(id);
    if (known === 'entered') refuse(`has a dependency loop through the step ${quote(graph.step(id).name)}`);
    if (known !== undefined) return known;
    if (indexes.size === LIMITS.buildSteps)
      refuse(`needs more than the limit of ${LIMITS.buildSteps} steps for the one chosen`);
    indexes.set(id, 'entered');
    const step = graph.step(id);
    const dependsOn = graph.needsOf(id).map(visit);
    indexes.set(id, plan.length);
    return (
      plan.push({ ...step, dependsOn, isLeftToRun: step.kind === 'run' || step.kind === 'top_level' }) - 1
    );
  }

  visit(chosen);
  for (const step of plan.toReversed())
    if (!step.isLeftToRun) for (const index of step.dependsOn) plan[index]!.isLeftToRun = false;
  return plan;
}
