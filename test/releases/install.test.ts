// The global set-up fetches the real releases through pip. These tests cover the other routes, and what can go wrong.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { getEventListeners, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { findRelease } from '../../releases/table.ts';
import { openCacheFolder } from '../../server/engine/toolchain/cache-folder.ts';
import { obtainRelease } from '../../server/install/install.ts';
import { findInstalled } from '../../server/install/installed.ts';
import { checkSignature } from '../../server/install/minisign.ts';
import { archiveNameOf } from '../../server/install/mirrors.ts';
import { unpack } from '../../server/install/unpack.ts';
import { CLI, execute, folderWith, zigpen } from '../support/cli.ts';
import { setProxyVariables, startForwardProxy } from '../support/forward-proxy.ts';
import { ARCHIVE, createSigner, fixture, startMirror } from './mirror.ts';

const release = findRelease('0.13')!;
const signer = createSigner();
const honest = { signature: (name: string) => signer.sign(ARCHIVE, name) };

// Unless a test says otherwise, the machine has no pip.
const PATH = process.env.PATH;
beforeEach(() => void vi.stubEnv('PATH', folderWith()));
afterEach(() => void vi.unstubAllEnvs());

async function machine(mirrors: string[], more = {}) {
  const folder = await openCacheFolder(folderWith());
  const steps: string[] = [];
  const options = { ...folder, mirrors, publicKey: signer.publicKey, signal: new AbortController().signal };
  return {
    ...folder,
    steps,
    obtain: () => obtainRelease(release, { ...options, ...more, onProgress: (step) => steps.push(step) }),
    installed: () => findInstalled(folder.cacheDir, release),
  };
}

const filesIn = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .sort();

test("a signature of the minisign tool is accepted under its own key, and not under Zig's", async () => {
  const [signature, key] = ['tiny.tar.xz.minisig', 'public-key.txt'].map((name) =>
    fs.readFileSync(fixture(name), 'utf8'),
  );
  await checkSignature(fixture('tiny.tar.xz'), signature, key.trim());
  await expect(checkSignature(fixture('tiny.tar.xz'), signature)).rejects.toThrow(
    "the Zig project's signature",
  );
});

describe('from a mirror', () => {
  test('only what is used is unpacked, once, with progress', async () => {
    const mirror = await startMirror(honest);
    const { obtain, steps, cacheDir, workDir } = await machine([mirror.url]);
    await obtain();
    await obtain();
    const name = archiveNameOf(release);
    expect(mirror.requests).toEqual([`/zig/${name}.minisig?source=zigpen`, `/zig/${name}?source=zigpen`]);
    expect(filesIn(path.join(cacheDir, 'zig/0.13.0'))).toEqual([
      'lib/libc/wasi/a.c',
      'lib/std/std.zig',
      'unpacked-bytes',
      'zig',
    ]);
    expect(steps.slice(-2)).toEqual(['downloading Zig 0.13.0', 'unpacking Zig 0.13.0']);
    expect(fs.readdirSync(workDir)).toEqual([]);
  });

  const half = ARCHIVE.subarray(0, ARCHIVE.length / 2);
  const FAULTS = [
    [
      'is corrupt',
      { ...honest, send: (response) => response.end(Buffer.concat([half, half])) },
      "the Zig project's signature",
    ],
    [
      'is signed by another',
      { signature: (name) => createSigner().sign(ARCHIVE, name) },
      "the Zig project's signature",
    ],
    [
      'is another, signed archive',
      { signature: () => signer.sign(ARCHIVE, 'zig-0.1.0.tar.xz') },
      'is for another file',
    ],
    [
      'has a forged comment',
      { signature: (name) => signer.sign(ARCHIVE, 'old').replace('file:old', `file:${name}`) },
      "the Zig project's signature",
    ],
    ['has a page for a signature', { signature: () => '<html>' }, 'cannot be read'],
    [
      'breaks off',
      {
        ...honest,
        send: (response) =>
          response.writeHead(200, { 'content-length': ARCHIVE.length }).write(half, () => response.destroy()),
      },
      'the connection failed',
    ],
    ['is missing', { ...honest, send: (response) => response.writeHead(404).end() }, 'HTTP 404'],
    [
      'is signed but cut short',
      { signature: (name) => signer.sign(half, name), send: (response) => response.end(half) },
      '127.0.0.1',
    ],
  ] as const;

  test.each(FAULTS)('an archive that %s leaves nothing', async (_name, behaviour, reason) => {
    const { obtain, installed, workDir } = await machine([(await startMirror(behaviour)).url]);
    await expect(obtain()).rejects.toThrow(
      new RegExp(`^Zig 0.13.0 could not be fetched \\(pip: it is not installed; .*${reason}`),
    );
    expect([installed(), fs.readdirSync(workDir)]).toEqual([undefined, []]);
  });

  test('one good mirror on the list is enough', async () => {
    const mirrors = await Promise.all([...FAULTS.map(([, behaviour]) => behaviour), honest].map(startMirror));
    const { url } = await startMirror({ ...honest, list: mirrors.map((mirror) => mirror.url) });
    const { obtain, installed } = await machine([`${url}/list.txt`]);
    await obtain();
    expect(installed()).toBeDefined();
  });

  test('a list that is down is replaced by its last copy', async () => {
    const behaviour = { ...honest, list: [(await startMirror(honest)).url] };
    const { obtain, installed, cacheDir } = await machine([`${(await startMirror(behaviour)).url}/list.txt`]);
    for (const list of [behaviour.list, undefined, ['<html>']]) {
      Object.assign(behaviour, { list });
      await obtain();
      expect(installed()).toBeDefined();
      fs.rmSync(path.join(cacheDir, 'zig'), { recursive: true });
    }
  });

  test('a list that was never read costs no other mirror, and the default one has a built-in copy', async () => {
    const { url } = await startMirror(honest);
    const list = `${url}/list.txt`;
    const builtInList = { url: list, mirrors: [url] };
    for (const { obtain, installed } of [
      await machine([list, url]),
      await machine([list], { builtInList }),
    ]) {
      await obtain();
      expect(installed()).toBeDefined();
    }
    await expect((await machine([list])).obtain()).rejects.toThrow(/the list of mirrors: .* HTTP 503/);
  });

  test('a fetch that fails leaves no listener on the signal, which lives as long as the server', async () => {
    const { signal } = new AbortController();
    const { obtain } = await machine([(await startMirror({ signature: () => '' })).url], { signal });
    await expect(obtain()).rejects.toThrow('pip: it is not installed');
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('the list and the archive come through a proxy', async () => {
    const proxy = await startForwardProxy();
    setProxyVariables({ HTTP_PROXY: `http://${proxy.host}` });
    const { url } = await startMirror({ ...honest, list: [(await startMirror(honest)).url] });
    const { obtain, installed } = await machine([`${url}/list.txt`]);
    await obtain();
    expect([installed()?.origin, proxy.requests.length]).toEqual(['cache', 3]);
  });

  test('a one-shot command trusts a recent check, and finds damage once that is old', async () => {
    const mirror = await startMirror(honest);
    const { obtain, cacheDir } = await machine([mirror.url], { isOneShot: true });
    const folder = path.join(cacheDir, 'zig', release.version);
    // The first fetches it, and the second checks it.
    await obtain();
    await obtain();
    fs.truncateSync(path.join(folder, 'lib/std/std.zig'));
    await obtain();
    expect(mirror.requests).toHaveLength(2);
    fs.utimesSync(path.join(folder, '.checked'), 0, 0);
    await obtain();
    expect(fs.statSync(path.join(folder, 'lib/std/std.zig')).size).toBeGreaterThan(0);
  });

  test('downloads at the same time leave one whole release', async () => {
    const { obtain, cacheDir } = await machine([(await startMirror(honest)).url]);
    await Promise.all([obtain(), obtain(), obtain()]);
    expect(filesIn(path.join(cacheDir, 'zig'))).toHaveLength(4);
  });

  test('a release that has lost data is fetched again', async () => {
    const { obtain, installed } = await machine([(await startMirror(honest)).url]);
    await obtain();
    const file = path.join(installed()!.libDir, 'std/std.zig');
    fs.truncateSync(file);
    await obtain();
    expect(fs.statSync(file).size).toBe(300_000);
  });
});

test('a wheel from pip that lacks the pinned hash is refused', async () => {
  const wheels = folderWith();
  const build = `
import zipfile
with zipfile.ZipFile('ziglang-0.13.0-py3-none-any.whl', 'w') as wheel:
    wheel.writestr('ziglang-0.13.0.dist-info/METADATA', 'Metadata-Version: 2.1\\nName: ziglang\\nVersion: 0.13.0\\n')
    wheel.writestr('ziglang-0.13.0.dist-info/WHEEL', 'Wheel-Version: 1.0\\nTag: py3-none-any\\n')`;
  for (const [name, value] of Object.entries({ PATH, PIP_NO_INDEX: '1', PIP_FIND_LINKS: wheels }))
    vi.stubEnv(name, value);
  expect((await execute('python3', ['-c', build], { cwd: wheels })).code).toBe(0);
  const { obtain, installed } = await machine([]);
  await expect(obtain()).rejects.toThrow('pip: the wheel does not have the pinned hash');
  expect(installed()).toBeUndefined();
});

test('a zip gives its small, large and stored files whole, and a damaged one is named', async () => {
  const files = {
    zig: randomBytes(3 << 20),
    'lib/std/std.zig': Buffer.from('small'),
    'lib/empty': Buffer.of(),
  };
  const entries = Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`top/${name}`, bytes]));
  const archive = Buffer.from(zipSync({ ...entries, 'top/LICENSE': [Buffer.from('stored'), { level: 0 }] }));
  const damaged = Buffer.from(archive.toString('latin1').replace('stored', 'STORED'), 'latin1');
  const cwd = folderWith({ 'good.zip': archive, 'bad.zip': damaged });
  const open = (name: string) => unpack(`${cwd}/${name}.zip`, `${cwd}/${name}`, new AbortController().signal);
  await open('good');
  for (const [name, bytes] of Object.entries({ ...files, LICENSE: Buffer.from('stored') }))
    expect(fs.readFileSync(`${cwd}/good/${name}`).equals(bytes), name).toBe(true);
  await expect(open('bad')).rejects.toThrow('LICENSE is damaged');
});

describe('zigpen zig', () => {
  function commands() {
    const cwd = folderWith({
      'zig.tar.xz': ARCHIVE,
      'cut.tar.xz': ARCHIVE.subarray(0, 200),
      'other.whl': ARCHIVE,
      'page.zip': '<html>',
    });
    const env = { ZIGPEN_CACHE_DIR: path.join(cwd, 'cache') };
    const zig = (...args: string[]) => zigpen(['zig', ...args], { cwd, env });
    const installed = async () =>
      JSON.parse((await zig('list', '--json')).stdout).flatMap((row) => (row.installed ? [row.id] : []));
    return { cwd, env, zig, installed };
  }

  test("adds a release from an archive, and removes it, but not npm's", async () => {
    const { zig, installed } = commands();
    expect(await zig('add', 'zig.tar.xz')).toMatchObject({ code: 0, stdout: 'Zig 0.13.0 is installed.\n' });
    expect(await installed()).toEqual(['0.16', '0.13']);
    expect((await zig('remove', '0.13', '0.16')).stdout).toMatch(/^Zig 0.13.0 is removed.\nZig 0.16.0 stays/);
    expect(await installed()).toEqual(['0.16']);
  });

  test.each([
    ['0.12', 'There is no release "0.12". The releases are: 0.17.1,'],
    ['none.zip', 'there is no such file'],
    ['zig.rar', 'not a .tar.xz, .zip or .whl'],
    ['other.whl', 'none of the pinned hashes'],
    ['cut.tar.xz', 'Cannot install cut.tar.xz'],
    ['page.zip', 'not a zip file'],
  ])('refuses %s', async (name, reason) => {
    expect(await commands().zig('add', name)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(reason),
    });
  });

  test('a disk that fills leaves no release, and says so', async () => {
    const { cwd, env, installed } = commands();
    const limited = [
      '-c',
      'ulimit -f 100; exec "$@"',
      'sh',
      process.execPath,
      CLI,
      'zig',
      'add',
      'zig.tar.xz',
    ];
    expect((await execute('/bin/sh', limited, { cwd, env })).stderr).toContain(
      'the disk of the cache folder is full',
    );
    expect(await installed()).toEqual(['0.16']);
  });

  test('a download that is killed leaves no release, and the next command clears its files', async () => {
    const { cwd, env, zig, installed } = commands();
    const { url } = await startMirror({
      ...honest,
      send: (response) => response.write(ARCHIVE.subarray(0, 100)),
    });
    const child = spawn(process.execPath, [CLI, 'zig', 'add', '0.13'], {
      env: { ...process.env, ...env, ZIGPEN_ZIG_MIRRORS: url },
    });
    const partial = () => filesIn(cwd).filter((name) => name.endsWith(archiveNameOf(release)));
    await vi.waitFor(() => expect(partial()).toHaveLength(1), 60_000);
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(await installed()).toEqual(['0.16']);
    await zig('remove', '0.13');
    expect(partial()).toEqual([]);
  });
});
