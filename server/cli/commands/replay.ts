import { Command, InvalidArgumentError } from 'commander';
import { REPLAY_STEPS } from '../../../common/schema/limits.ts';
import { withProgramFlags } from '../flags.ts';
import type { ReplayFlags } from '../replay-files.ts';

function integer(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

export const replayCommand = (): Command =>
  withProgramFlags(new Command('replay'))
    .description('list the steps of a run, with the variables that each one changes')
    .usage('[options] <files...> [-- args...]')
    .argument('<files...>', 'as for run')
    .option('--from <step>', 'the first step to list; below 0 counts from the end (default: 0)', integer)
    .option(
      '--count <steps>',
      `how many to list, at most ${REPLAY_STEPS.most} (default: ${REPLAY_STEPS.usual})`,
      integer,
    )
    .option('--test', 'replay the tests, in a file that has a main too')
    .action(async (operands: string[], flags: ReplayFlags) =>
      (await import('../replay-files.ts')).replayFiles(operands, flags),
    );
