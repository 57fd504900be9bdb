import { Command } from 'commander';

export function packageCommand(parent: Command): Command {
  // Copied here, so that the subcommand gets them too.
  const command = new Command('package')
    .description("fill this machine's store of Zig packages")
    .copyInheritedSettings(parent);
  command
    .command('add')
    .description('store packages for good, so that projects can use them with no network')
    .argument('<sources...>', "each a URL, an archive or a package's folder")
    .option('--zig <release>', 'print each hash as this release writes it (default: latest)')
    .action(async (sources: string[], flags: { zig?: string }) =>
      (await import('../add-packages.ts')).addPackages(sources, flags),
    );
  return command;
}
