// Zig runs a function's defers before it calls `returnError`, so values must be taken where those begin. The code of
// one return is not laid out in one piece, so this follows the branches back from the call.
import { lastAtOrBefore } from '../../../common/text/search.ts';
import type { Stretch } from './stretches.ts';

/**
 * Where the deferred code that leads to the call at `address` begins, if there is any. `kindAt` tells whether an
 * instruction is of a defer that this return runs, or of the return itself.
 */
export function startOfDeferredCode(
  stretches: Stretch[],
  address: number,
  kindAt: (address: number) => 'deferred' | 'return' | 'other',
): number | undefined {
  const call = stretches[lastAtOrBefore(stretches.length, (index) => stretches[index]!.start, address)]!;
  const seen = new Set<Stretch>();
  const pending: [Stretch, isInDefers: boolean][] = [[call, false]];
  let first: number | undefined;
  for (const [stretch, isInDefers] of pending) {
    for (const before of stretch.predecessors) {
      if (seen.has(before)) continue;
      seen.add(before);
      const kind = before.isNeutral ? undefined : kindAt(before.start);
      if (kind === 'other' || (kind === 'return' && isInDefers)) continue;
      // Branches go forwards, so what runs first comes first.
      if (kind === 'deferred') first = Math.min(first ?? Infinity, before.start);
      pending.push([before, isInDefers || kind === 'deferred']);
    }
  }
  return first;
}
