import type { StepOutcome } from '../../../common/schema/project.ts';

export interface PlacedStep extends StepOutcome {
  /** From 0. A step is below all that it needs. */
  row: number;
  /** From 0, and fractional in a row that is centred under a longer one. */
  column: number;
}

/** Without the needs that follow from others, which would be drawn through the steps between. */
function directNeeds(steps: readonly StepOutcome[]): number[][] {
  const below: Set<number>[] = [];
  return steps.map(({ dependsOn }) => {
    const indirect = new Set(dependsOn.flatMap((need) => [...below[need]!]));
    below.push(new Set([...dependsOn, ...indirect]));
    return dependsOn.filter((need) => !indirect.has(need));
  });
}

/** Each step stands as low as it can, right above the first that needs it, so that most lines are short. */
export function layOut(steps: readonly StepOutcome[]): PlacedStep[] {
  const needs = directNeeds(steps);
  const heights = steps.map(() => 0);
  for (let step = steps.length - 1; step >= 0; step--)
    for (const need of needs[step]!) heights[need] = Math.max(heights[need]!, heights[step]! + 1);
  const peersOf = (height: number): number[] => [...heights.keys()].filter((at) => heights[at] === height);
  const [top, widest] = [Math.max(...heights), Math.max(...heights.map((height) => peersOf(height).length))];
  return steps.map((step, at) => {
    const peers = peersOf(heights[at]!);
    const column = peers.indexOf(at) + (widest - peers.length) / 2;
    return { ...step, dependsOn: needs[at]!, row: top - heights[at]!, column };
  });
}
