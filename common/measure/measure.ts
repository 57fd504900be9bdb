import type { Result } from '../schema/result.ts';

/** An engine optimizes wasm while it first runs, so the first rounds are slower than the rest. */
const WARM_UP_ROUNDS = 2;
/** With fewer, even a program that wins every round could have done so by luck. */
export const MIN_ROUNDS = 8;
export const DEFAULT_ROUNDS = 21;
const BUDGET_MS = 15_000;

export interface Timed {
  name: string;
  run(): Promise<Result>;
}

export interface MeasureOptions {
  /** Default: 21, or as few as 8 where that takes over 15 s. */
  rounds?: number;
  /** Gets the times so far, after each round that counts. */
  onRound?(times: number[][]): void;
}

/** A program that hit a limit has no run time, but one that exits with an error does. */
function timeOf(name: string, { status, timings, diagnostics }: Result): number {
  if (status === 'compile_error') throw new Error(`${name} does not compile: ${diagnostics[0]?.message}`);
  if (['timeout', 'memory_limit', 'output_limit'].includes(status))
    throw new Error(`${name} cannot be measured, because it ends with ${status.replace('_', ' ')}.`);
  return timings.runMs;
}

/** Runs the programs in turn, one at a time, round after round. Gives each one's times, in milliseconds. */
export async function measure(
  programs: Timed[],
  { rounds, onRound }: MeasureOptions = {},
): Promise<number[][]> {
  const times = programs.map((): number[] => []);
  let spentMs = 0;
  const goesOn = (round: number): boolean =>
    rounds ? round < rounds : round < MIN_ROUNDS || (round < DEFAULT_ROUNDS && spentMs < BUDGET_MS);
  for (let round = -WARM_UP_ROUNDS; goesOn(round); round++) {
    for (let turn = 0; turn < programs.length; turn++) {
      // Each round starts with another program, so that none always follows the same one's garbage.
      const index = (turn + round + WARM_UP_ROUNDS) % programs.length;
      const { name, run } = programs[index]!;
      const ms = timeOf(name, await run());
      spentMs += ms;
      if (round >= 0) times[index]!.push(ms);
    }
    if (round >= 0) onRound?.(times.map((each) => [...each]));
  }
  return times;
}
