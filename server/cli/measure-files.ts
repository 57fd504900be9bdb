import { measure } from '../../common/measure/measure.ts';
import { spreadOf, type Spread } from '../../common/measure/statistics.ts';
import { verdictOf } from '../../common/measure/verdict.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import { createRunner } from '../start/runner.ts';
import { splitAtDashes, type ProgramFlags } from './flags.ts';
import { loadProgram } from './load-program.ts';
import { inputOf, sharedStdin } from './read-input.ts';
import { runnerOptions } from './runner-options.ts';

export type MeasureFlags = ProgramFlags & { rounds?: number };

const PLOT_WIDTH = 40;

/** A box plot on one line, on a scale from 0 to `longest`. */
function plot({ min, low, median, high, max }: Spread, longest: number): string {
  const cell = (ms: number): number => Math.round((ms / (longest || 1)) * (PLOT_WIDTH - 1));
  const mark = (at: number): string =>
    at === cell(median)
      ? '●'
      : at >= cell(low) && at <= cell(high)
        ? '━'
        : at >= cell(min) && at <= cell(max)
          ? '─'
          : ' ';
  return Array.from({ length: PLOT_WIDTH }, (_, at) => mark(at)).join('');
}

export async function measureFiles(operands: string[], flags: MeasureFlags): Promise<void> {
  const { own: names, args } = splitAtDashes(operands);
  if (names.length < 1 || names.length > LIMITS.variants)
    throw new Error(`Name from 1 to ${LIMITS.variants} programs to measure, not ${names.length}.`);
  if (flags.flow) throw new Error('Recording the flow takes time, so measure cannot take --flow.');
  if (flags.values) throw new Error('Keeping values takes time, so measure cannot take --values.');
  const requests = names.map((name) => ({ ...loadProgram([name], flags).program, ...inputOf(flags, args) }));

  const openStdin = sharedStdin();
  const runner = await createRunner(runnerOptions());
  const timed = requests.map((request, index) => ({
    name: names[index]!,
    run: () => runner.run(request, { openStdin }),
  }));
  const times = await measure(timed, { rounds: flags.rounds }).finally(runner.close);
  const programs = names.map((name, index) => ({ name, ...spreadOf(times[index]!), times: times[index] }));
  const verdict = verdictOf(names, times);
  if (flags.json) return console.log(JSON.stringify({ programs, verdict }, null, 2));

  const width = Math.max(...names.map(({ length }) => length));
  const longest = Math.max(...programs.map(({ max }) => max));
  for (const program of programs) {
    const [low, median, high] = [program.low, program.median, program.high].map((ms) => ms.toFixed(1));
    console.log(`${program.name.padEnd(width)} │${plot(program, longest)}│ ${median} ms (${low} to ${high})`);
  }
  console.log(`\nThe median of ${times[0]!.length} runs of each, and where the middle half lies.`);
  for (const sentence of verdict) console.log(sentence);
}
