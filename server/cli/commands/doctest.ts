import { Command, InvalidArgumentError } from 'commander';
import { ZIG_NAMES } from '../../../common/schema/program.ts';
import { DEFAULT_RELEASE } from '../../../releases/table.ts';
import type { DoctestFlags } from '../doctest/run-doctest.ts';

function addReleases(text: string, earlier: string[] = []): string[] {
  const names = text.split(',');
  if (names.every((name) => (ZIG_NAMES as readonly string[]).includes(name)))
    return [...new Set([...earlier, ...names])];
  throw new InvalidArgumentError(`Allowed choices are ${ZIG_NAMES.join(', ')}.`);
}

export const doctestCommand = (): Command =>
  new Command('doctest')
    .description('test the Zig blocks of Markdown and MDX files')
    .argument('<paths...>', 'files, or folders of them')
    .option(
      '--zig <release>',
      `the release of blocks that name none (default: ${DEFAULT_RELEASE.id}); repeatable`,
      addReleases,
    )
    .option('--json', 'print a report as JSON')
    .action(async (paths: string[], flags: DoctestFlags) =>
      (await import('../doctest/run-doctest.ts')).runDoctest(paths, flags),
    );
