import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { asVariables, CLI, execute, folderWith } from './cli.ts';
import { TEST_OPTIONS } from './server.ts';

/** The address that the docs use for a running server. */
export const DOCS_URL = 'http://127.0.0.1:3000';

export interface CodeBlock {
  language: string;
  /** The word after the language: "```zig main.zig". */
  fileName?: string;
  code: string;
}

/** The fenced blocks of a page, with `serverUrl` in place of the docs' own address. */
export function codeBlocks(page: string, serverUrl = DOCS_URL): CodeBlock[] {
  const markdown = fs.readFileSync(path.join(PACKAGE_ROOT, page), 'utf8').replaceAll(DOCS_URL, serverUrl);
  return [...markdown.matchAll(/^(`{3,})(\w*)(?: (\S+)[^\n]*)?\n(.*?)^\1$/gms)].map(
    ([, , language, fileName, code]) => ({
      language: language!,
      fileName,
      code: code!,
    }),
  );
}

/** "…" stands for any text. Spaces at the ends of lines do not count. */
function patternOf(shown: string): RegExp {
  const parts = shown.trimEnd().split('…');
  return new RegExp(`^${parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('[^]*')}$`);
}

/** A folder in which `zigpen` is both a command and a package, as after an install. */
function makeProject(): { cwd: string; env: NodeJS.ProcessEnv } {
  const cwd = folderWith({
    'node_modules/.bin/zigpen': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  const modules = path.join(cwd, 'node_modules');
  fs.chmodSync(path.join(modules, '.bin/zigpen'), 0o755);
  fs.symlinkSync(PACKAGE_ROOT, path.join(modules, 'zigpen'));
  for (const name of ['hono', '@hono'])
    fs.symlinkSync(path.join(PACKAGE_ROOT, 'node_modules', name), path.join(modules, name));
  const PATH = [path.join(modules, '.bin'), path.dirname(process.execPath), process.env.PATH].join(
    path.delimiter,
  );
  return { cwd, env: { ...asVariables(TEST_OPTIONS), PATH, COLUMNS: '100' } };
}

/**
 * Follows a page as a reader would. A block with a file name is saved under it. In a `console` block each
 * `$ ` line is run, and must print the lines below it. Gives the folder, and the commands that it ran.
 *
 * @example
 * const { commands } = await runDocExamples('docs/api.md', server.url);
 */
export async function runDocExamples(page: string, serverUrl?: string) {
  const project = makeProject();
  const commands: string[] = [];
  for (const { language, fileName, code } of codeBlocks(page, serverUrl)) {
    if (fileName) {
      fs.mkdirSync(path.dirname(path.join(project.cwd, fileName)), { recursive: true });
      fs.writeFileSync(path.join(project.cwd, fileName), code);
    }
    if (language !== 'console') continue;
    for (const step of code.split(/^\$ /m).slice(1)) {
      const [, command, shown] = /^((?:.*\\\n)*.*)\n([^]*)$/.exec(step)!;
      const { stdout } = await execute('sh', ['-c', `exec 2>&1; ${command}`], project);
      expect(stdout.replace(/ +$/gm, '').trimEnd(), `${page}: ${command}`).toMatch(patternOf(shown!));
      commands.push(command!);
    }
  }
  return { folder: project.cwd, commands };
}
