import { Command } from 'commander';
import { withProgramFlags, type ProgramFlags } from '../flags.ts';

export const compareCommand = (): Command =>
  withProgramFlags(new Command('compare'))
    .description('run two to four programs on the same input, and show them side by side')
    .usage('[options] <a> <b> [more...] [-- args...]')
    .argument('<programs...>', 'each a root file, or a folder with a main.zig')
    .action(async (operands: string[], flags: ProgramFlags) =>
      (await import('../compare-files.ts')).compareFiles(operands, flags),
    );
