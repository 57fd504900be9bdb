import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createClient } from '../../client/index.ts';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { checkBundledElements } from '../embed/bundle.ts';
import { snippet, useReader } from '../embed/support.ts';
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

// A copy, because packing builds, and other tests are using this checkout's build.
let checkout: string;
beforeAll(async () => {
  checkout = makeTempDir();
  const isSource = (file: string) =>
    !/^(?:\.git|node_modules|dist)$|\.tgz$/.test(path.relative(PACKAGE_ROOT, file));
  fs.cpSync(PACKAGE_ROOT, checkout, { recursive: true, filter: isSource });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Copy']])
    await succeed(checkout, 'git', ...identity, ...args);
});
afterAll(() => fs.rmSync(checkout, { recursive: true, force: true }));

/** It is built with this checkout's dependencies. The install from Git shows that a bare checkout gets its own. */
async function tarball(): Promise<string> {
  fs.symlinkSync(path.join(PACKAGE_ROOT, 'node_modules'), path.join(checkout, 'node_modules'));
  const [{ filename }] = JSON.parse(await succeed(checkout, 'npm', 'pack', '--json', '--prefer-offline'));
  return path.join(checkout, filename);
}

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
  'a tarball from npm pack installs, serves, runs and has types, and writes nothing in node_modules',
  async () => {
    const project = folderWith({ 'package.json': '{}', 'main.zig': FAILING, 'use.mts': TYPED_USE });
    await succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', await tarball());
    const modules = path.join(project, 'node_modules');
    const before = modified(modules);

    const bin = path.join(modules, '.bin/zigpen');
    // A cache of its own: this is a first start, and what it builds is of no use once the folder is gone.
    const cacheDir = folderWith();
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
  'a git+file: URL builds the package as it installs',
  async () => {
    const project = folderWith({ 'package.json': '{}' });
    await succeed(
      project,
      'npm',
      'install',
      '--prefer-offline',
      '--no-audit',
      `git+${pathToFileURL(checkout)}`,
    );
    expect(await succeed(project, path.join(project, 'node_modules/.bin/zigpen'), '--help')).toContain(
      'serve',
    );
    for (const file of ['server/index.d.ts', 'elements/index.js', 'custom-elements.json'])
      expect(fs.existsSync(path.join(project, 'node_modules/zigpen/dist', file)), file).toBe(true);
  },
  INSTALL_MS,
);
