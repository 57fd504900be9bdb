import { Command, Option } from 'commander';
import { archSchema } from '../../../common/schema/assembly.ts';
import { withProgramFlags } from '../flags.ts';
import type { AssemblyFlags } from '../print-assembly.ts';

export const assemblyCommand = (): Command =>
  withProgramFlags(new Command('assembly'))
    .description("print the native assembly of a program's own functions, under their source lines")
    .argument('<files...>', 'the root file or a folder with a main.zig; imports are found')
    .addOption(new Option('--arch <name>', 'the processor (default: x86_64)').choices(archSchema.options))
    .action(async (files: string[], flags: AssemblyFlags) =>
      (await import('../print-assembly.ts')).printAssembly(files, flags),
    );
