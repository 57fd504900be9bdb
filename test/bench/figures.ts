/** One line of the report. */
export type Row = [measure: string, zigpen: string, stock: string, ratio: string, target: string];

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const ms = (value: number) =>
  `${value < 20 ? value.toFixed(1) : Math.round(value).toLocaleString('en')} ms`;

/** The ratio is the median of each pair's own, so that a drift in the machine's speed cancels. */
export function timeRow(measure: string, pairs: [ours: number, theirs: number][], target = ''): Row {
  const ratio = median(pairs.map(([ours, theirs]) => ours / theirs));
  return [
    measure,
    ms(median(pairs.map(([ours]) => ours))),
    ms(median(pairs.map(([, theirs]) => theirs))),
    ratio.toFixed(ratio < 0.01 ? 4 : 2),
    target,
  ];
}
