import { Command, InvalidArgumentError, Option } from 'commander';
import { FAILURE_KINDS, MODES } from '../../../common/schema/fields.ts';
import { OWN_LIMITS } from '../../../common/schema/limits.ts';
import { withProgramFlags } from '../flags.ts';
import type { InjectFlags } from '../inject-files.ts';

function positive(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, from 1.');
}

export const injectCommand = (): Command =>
  withProgramFlags(new Command('inject'))
    .description('make each allocation, system call and `try` fail in turn, and report what goes wrong')
    .usage('[options] <files...> [-- args...]')
    .argument('<files...>', "a project's folder; or the root file, then any C or data files")
    .option('--kinds <list>', `what to make fail (default: ${FAILURE_KINDS.join(',')})`, (text) =>
      text.split(','),
    )
    .addOption(
      new Option('--mode <mode>', 'run main or the tests (default: main, if there is one)').choices(MODES),
    )
    .option(
      '--max-points <count>',
      `how many failures to try (default: ${OWN_LIMITS.searchPoints})`,
      positive,
    )
    .option('--max-seconds <count>', 'when to end the search (default: never)', positive)
    .action(async (operands: string[], flags: InjectFlags) =>
      (await import('../inject-files.ts')).injectFiles(operands, flags),
    );
