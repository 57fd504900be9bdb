export interface Spread {
  min: number;
  /** The first and the third quartile: half of the runs lie between them. */
  low: number;
  median: number;
  high: number;
  max: number;
}

/** The significance level of the sign test. */
const SIGNIFICANCE = 0.01;
/** A smaller difference can come from where the code happens to lie in memory. */
const MIN_RATIO = 1.05;
/** Starting a program takes about this long, whatever it does. */
const MIN_DIFFERENCE_MS = 0.5;

export function spreadOf(times: readonly number[]): Spread {
  const sorted = times.toSorted((a, b) => a - b);
  function quantile(share: number): number {
    const at = share * (sorted.length - 1);
    const below = sorted[Math.floor(at)]!;
    return below + (sorted[Math.ceil(at)]! - below) * (at % 1);
  }
  return {
    min: quantile(0),
    low: quantile(0.25),
    median: quantile(0.5),
    high: quantile(0.75),
    max: quantile(1),
  };
}

/** The two-sided sign test: the chance that a fair coin lands one way at least `wins` times in `tosses`. */
function chanceOf(wins: number, tosses: number): number {
  let ways = 1;
  let total = 0;
  for (let losses = 0; losses <= tosses - wins; losses++) {
    total += ways;
    ways *= (tosses - losses) / (losses + 1);
  }
  return (2 * total) / 2 ** tosses;
}

/**
 * Whether `a` is clearly slower than `b`. Runs are paired by round, so a period in which the whole machine is slow
 * counts for neither, and no shape is assumed for the noise.
 */
export function isClearlySlower(a: readonly number[], b: readonly number[]): boolean {
  const [slow, fast] = [spreadOf(a).median, spreadOf(b).median];
  const wins = a.filter((time, round) => time > b[round]!).length;
  return (
    slow >= fast * MIN_RATIO && slow - fast >= MIN_DIFFERENCE_MS && chanceOf(wins, a.length) <= SIGNIFICANCE
  );
}
