import { isClearlySlower, spreadOf } from './statistics.ts';

const TOO_SHORT_MS = 2;

const ratioText = (ratio: number): string =>
  ratio < 10 ? ratio.toFixed(ratio < 2 ? 2 : 1) : ratio.toFixed(0);

/** Sentences on how the times compare: each program against the next faster one. */
export function verdictOf(names: readonly string[], times: readonly number[][]): string[] {
  const ranked = names
    .map((name, index) => ({ name, index, times: times[index]!, median: spreadOf(times[index]!).median }))
    .sort((a, b) => a.median - b.median);
  const sentences = ranked.slice(1).map((slower, index) => {
    const faster = ranked[index]!;
    const [first, second] = faster.index < slower.index ? [faster, slower] : [slower, faster];
    if (!isClearlySlower(slower.times, faster.times))
      return `There is no clear difference between ${first.name} and ${second.name}.`;
    return faster.median > 0
      ? `${slower.name} takes ${ratioText(slower.median / faster.median)} times as long as ${faster.name}.`
      : `${slower.name} takes longer than ${faster.name}.`;
  });
  const isShort = ranked.at(-1)!.median < TOO_SHORT_MS;
  return isShort
    ? [...sentences, 'These runs are mostly start-up. Repeat the work in a loop to measure it.']
    : sentences;
}
