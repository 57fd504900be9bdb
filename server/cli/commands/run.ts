import { Command } from 'commander';
import type { Mode } from '../../../common/schema/program.ts';
import { withProgramFlags } from '../flags.ts';
import type { RunFlags } from '../run-files.ts';

function fileCommand(name: string, description: string, mode?: Mode): Command {
  return withProgramFlags(new Command(name))
    .description(description)
    .usage('[options] <files...> [-- args...]')
    .argument(
      '<files...>',
      "a project's folder; or the root file or a folder with a main.zig, then any C or data files",
    )
    .option('--coverage <file>', 'write the lines and the error paths that ran to this file, as lcov')
    .action(async (operands: string[], flags: RunFlags) =>
      (await import('../run-files.ts')).runFiles(mode, operands, flags),
    );
}

export const runCommand = (): Command =>
  fileCommand('run', 'run a program, passing on stdin, arguments and its exit code');

export const testCommand = (): Command => fileCommand('test', 'run the tests of a file or a project', 'test');
