import { Command, InvalidArgumentError, Option } from 'commander';
import { ZIG_NAMES } from '../../../common/schema/program.ts';
import type { BuildFlags } from '../build/build-page.ts';

function webAddress(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('Give an address that starts with http:// or https://.');
}

function websitePath(text: string): string {
  if (!/^\/(?!\/)/.test(text))
    throw new InvalidArgumentError('Give a path that starts with "/", such as /blog/.');
  return new URL(text.replace(/\/?$/, '/'), 'file:///').pathname;
}

export const buildCommand = (): Command =>
  new Command('build')
    .description("precompile a site's snippets, so that they run with no server, and check their outcomes")
    .argument('<folder>', 'the HTML pages, as they will be published')
    .option(
      '--server <url>',
      'the server for edited snippets (default: the one that a page names)',
      webAddress,
    )
    .option('--no-server', "take the server out of the pages' script tags")
    .option(
      '--base <path>',
      'where the folder is served, for URLs that start with "/" (default: /)',
      websitePath,
    )
    .addOption(
      new Option(
        '--zig <release>',
        "the release of snippets that name none (default: the one that a page's script names, or else 0.16)",
      ).choices(ZIG_NAMES),
    )
    .option('--expect <outcome>', 'the outcome of snippets that declare none (default: any)')
    .option('--check', 'check the outcomes, and write nothing')
    .option('--json', 'print a report as JSON')
    .action(async (folder: string, flags: BuildFlags) =>
      (await import('../build/build-website.ts')).buildWebsite(folder, flags),
    );
