// The kinds of compile that are prepared ahead of need.
import { modeSchema, optimizeSchema, type Usize } from '../../../common/schema/program.ts';
import type { Compilation } from './compilation.ts';

export type WarmUp = 'usual' | 'libc' | 'all';

/** `usize` is the width that most of the release's programs have. */
export function warmUps(which: WarmUp, usize: Usize): Partial<Compilation>[] {
  const withC = { libc: true, usesCImport: true };
  if (which !== 'all') return [which === 'libc' ? withC : { usize }];
  return [
    ...modeSchema.options.flatMap((mode) => [true, false].map((emit) => ({ usize, mode, emit }))),
    { usize: 64 },
    { usize: 64, emit: false },
    { usize: 64, isBuildScript: true, usesAllOfStd: true },
    { ...withC, usize },
    ...optimizeSchema.options.map((optimize) => ({ usize, optimize })),
    ...optimizeSchema.options.map((optimize) => ({ libc: true, usize, optimize })),
  ];
}
