import { Command, InvalidArgumentError } from 'commander';
import { DEFAULT_ROUNDS, MIN_ROUNDS } from '../../../common/measure/measure.ts';
import { withProgramFlags } from '../flags.ts';
import type { MeasureFlags } from '../measure-files.ts';

const MAX_ROUNDS = 1000;

function rounds(text: string): number {
  const count = Number(text);
  if (Number.isInteger(count) && count >= MIN_ROUNDS && count <= MAX_ROUNDS) return count;
  throw new InvalidArgumentError(`Give a number from ${MIN_ROUNDS} to ${MAX_ROUNDS}.`);
}

export const measureCommand = (): Command =>
  withProgramFlags(new Command('measure'))
    .description('time one to four programs in interleaved runs, and say whether they clearly differ')
    .usage('[options] <a> [more...] [-- args...]')
    .argument('<programs...>', 'each a root file, or a folder with a main.zig')
    .option(
      '--rounds <count>',
      `how often to run each (default: ${DEFAULT_ROUNDS}, or fewer if they are slow)`,
      rounds,
    )
    .action(async (operands: string[], flags: MeasureFlags) =>
      (await import('../measure-files.ts')).measureFiles(operands, flags),
    );
