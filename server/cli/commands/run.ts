import { Command } from 'commander';
import type { Mode } from '../../../common/schema/program.ts';
import { withProgramFlags, type ProgramFlags } from '../flags.ts';

function fileCommand(name: string, description: string, mode?: Mode): Command {
  return withProgramFlags(new Command(name))
    .description(description)
    .usage('[options] <files...> [-- args...]')
    .argument(
      '<files...>',
      "a project's folder; or the root file or a folder with a main.zig, then any C or data files",
    )
    .action(async (operands: string[], flags: ProgramFlags) =>
      (await import('../run-files.ts')).runFiles(mode, operands, flags),
    );
}

export const runCommand = (): Command =>
  fileCommand('run', 'run a program, passing on stdin, arguments and its exit code');

export const testCommand = (): Command => fileCommand('test', 'run the tests of a file or a project', 'test');
