// What a server builds ahead of need.
import { modeSchema, optimizeSchema } from '../../common/schema/program.ts';
import { DEFAULT_RELEASE } from '../../releases/table.ts';
import { defaultUsize } from '../engine/answers/plan-target.ts';
import type { Engine, Preparation } from '../engine/engine.ts';

/** Most programs reach the default release by naming none, which gives them another width. */
export const usualKind = (id: string): Preparation => ({
  usize: defaultUsize(id === DEFAULT_RELEASE.id ? {} : { zig: id }),
});

export const WITH_C: Preparation = { libc: true, usesCImport: true };

/** Likeliest first. */
function otherKinds(id: string): Preparation[] {
  const usual = usualKind(id);
  return [
    ...modeSchema.options.flatMap((mode) => [true, false].map((emit) => ({ ...usual, mode, emit }))),
    { usize: 64 },
    { usize: 64, emit: false },
    { usize: 64, isBuildScript: true, usesAllOfStd: true },
    { ...WITH_C, ...usual },
    ...optimizeSchema.options.map((optimize) => ({ ...usual, optimize })),
    ...optimizeSchema.options.map((optimize) => ({ ...usual, libc: true, optimize })),
  ];
}

/** Prepares the releases that most programs use: the latest, which new pens are on, and the default one. */
export async function prepareCommonReleases(engine: Engine): Promise<void> {
  const ids = engine
    .releases()
    .map(({ id }) => id)
    .filter((id, index) => index === 0 || id === DEFAULT_RELEASE.id);
  engine.prepareExecutor();
  // The latest release may be unavailable.
  const outcomes: PromiseSettledResult<void>[] = [];
  for (const id of ids) outcomes.push(...(await Promise.allSettled([engine.prepare(id, [usualKind(id)])])));
  for (const [index, id] of ids.entries())
    if (outcomes[index]!.status === 'fulfilled') await engine.prepare(id, otherKinds(id));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
