import { Command } from 'commander';

const load = (): Promise<typeof import('../manage-releases.ts')> => import('../manage-releases.ts');

export function zigCommand(parent: Command): Command {
  // Copied here, so that the subcommands get them too.
  const command = new Command('zig')
    .description('list, add and remove the Zig releases of this machine')
    .copyInheritedSettings(parent);
  command
    .command('list')
    .description('show each release, and whether it is installed')
    .option('--json', 'print the list as JSON')
    .action(async (flags: { json?: boolean }) => (await load()).listReleases(flags));
  command
    .command('add')
    .description('install releases now, in place of on first use')
    .argument('<releases...>', 'each a release, "latest", "all", or a .tar.xz, .zip or .whl file of one')
    .action(async (names: string[]) => (await load()).addReleases(names));
  command
    .command('remove')
    .description('delete releases, and what was built with them')
    .argument('<releases...>')
    .action(async (names: string[]) => (await load()).removeReleases(names));
  return command;
}
