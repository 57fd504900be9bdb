import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createClient } from '../../client/index.ts';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { checkBundledElements } from '../embed/bundle.ts';
import { snippet, useReader } from '../embed/support.ts';
import { cacheWithTools } from '../support/cache-folder.ts';
import { execute, folderWith, startDaemon } from '../support/cli.ts';
import { FAILING } from '../support/programs.ts';
import { makeTempDir } from '../support/server.ts';

const INSTALL_MS = 900_000;

const visit = useReader();

async function succeed(cwd: string, command: string, ...args: string[]): Promise<string> {
  // `npm test` tells its children which project they are in.
  const { code, stdout, stderr } = await execute(command, args, {
    cwd,
    env: { npm_config_local_prefix: undefined },
  });
  expect(code, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const [checkout, project] = [makeTempDir(), makeTempDir()];
const modules = path.join(project, 'node_modules');
const bin = path.join(modules, '.bin/zigpen');

// npm installs a Git URL by making a tarball of it: it clones, installs the dependencies, builds and packs.
beforeAll(async () => {
  // The working tree may have changes, and need not be a repository.
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'];
  const git = (...args: string[]) =>
    succeed(checkout, 'git', ...identity, '--work-tree', PACKAGE_ROOT, ...args);
  await succeed(checkout, 'git', 'init');
  fs.writeFileSync(path.join(checkout, '.git/info/exclude'), 'node_modules\n');
  await git('add', '--all');
  await git('commit', '--quiet', '-m', 'Copy');

  fs.writeFileSync(path.join(project, 'package.json'), '{}');
  const npm = (...args: string[]) => succeed(project, 'npm', '--prefer-offline', '--no-audit', ...args);
  await npm('install', `git+${pathToFileURL(checkout)}`);
}, INSTALL_MS);
afterAll(() => Promise.all([checkout, project].map((folder) => fs.promises.rm(folder, { recursive: true }))));

const modified = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => `${name} ${fs.lstatSync(path.join(folder, name)).mtimeMs}`);

const TYPED_USE = `import { Hono } from 'hono';
import { createApp, run, type Result } from 'zigpen';
import { createClient } from 'zigpen/client';
export const results: Result[] = [await run({ source: '' }), await createClient().run({ source: '' })];
new Hono().route('/zig', await createApp({ rateLimit: 0 }));
// @ts-expect-error: not an optimize mode
await run({ optimize: 'Fast' });
`;

test(
  'a git+file: URL installs, serves, runs and has types, and writes nothing in node_modules',
  async () => {
    fs.writeFileSync(path.join(project, 'main.zig'), FAILING);
    fs.writeFileSync(path.join(project, 'use.mts'), TYPED_USE);
    const before = modified(modules);

    // A cache of its own, since what it builds is of no use once the project is gone.
    const cacheDir = cacheWithTools();
    const env = { ZIGPEN_CACHE_DIR: cacheDir };
    const { url, stop } = await startDaemon('serve', { cacheDir }, [bin]);
    const script = /src="[./]*(assets\/[^"]+)"/.exec(await (await fetch(url)).text())?.[1];
    expect((await fetch(`${url}/${script}`)).headers.get('content-type')).toContain('javascript');
    const client = createClient({ server: url });
    expect((await client.examples()).length).toBeGreaterThan(1);
    expect((await client.run({ source: FAILING })).errorReturnTrace.map(({ line }) => line)).toEqual([2, 5]);
    await client.share({ variants: [{ name: 'A', source: FAILING }] });
    await checkBundledElements(project, url, visit);
    expect(await stop('SIGTERM')).toBe(0);

    expect(await execute(bin, ['run', 'main.zig'], { cwd: project, env })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('main.zig:2:5'),
    });
    expect(
      await execute(bin, ['build', '.'], { cwd: folderWith({ 'a.html': snippet(FAILING) }), env }),
    ).toMatchObject({ code: 0 });
    expect(modified(modules)).toEqual(before);

    const tsc = path.join(PACKAGE_ROOT, 'node_modules/typescript/bin/tsc');
    await succeed(
      project,
      process.execPath,
      tsc,
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'use.mts',
    );
  },
  INSTALL_MS,
);

test(
  'npm pack in a checkout builds the same files as an install from Git',
  async () => {
    await succeed(checkout, 'git', 'checkout', '--', '.');
    fs.symlinkSync(path.join(PACKAGE_ROOT, 'node_modules'), path.join(checkout, 'node_modules'));
    const [{ filename, files }] = JSON.parse(
      await succeed(checkout, 'npm', 'pack', '--json', '--prefer-offline'),
    );
    expect(fs.existsSync(path.join(checkout, filename))).toBe(true);
    const installed = path.join(modules, 'zigpen');
    // A chunk's hash depends on where its dependencies lay.
    const names = (paths: string[]) =>
      paths.map((name) => name.replace(/-[\w-]{8}(?=\.(?:js|css|woff2)$)/, '')).sort();
    const packed = names(files.map(({ path }) => path));
    expect(packed).toEqual(
      expect.arrayContaining([
        'dist/server/index.d.ts',
        'dist/elements/index.js',
        'dist/custom-elements.json',
      ]),
    );
    expect(packed).toEqual(
      names(
        fs
          .readdirSync(installed, { recursive: true, encoding: 'utf8' })
          .filter(
            (name) => !name.startsWith('node_modules') && fs.statSync(path.join(installed, name)).isFile(),
          ),
      ),
    );
  },
  INSTALL_MS,
);
