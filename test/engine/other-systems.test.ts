// The ways that zigpen takes on macOS and Windows, as far as Linux can take them.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkStorableNames } from '../../server/engine/sandbox/storable-names.ts';
import { Workspace } from '../../server/engine/sandbox/workspace.ts';
import { writeOverlay } from '../../server/engine/toolchain/patched-library.ts';
import { renameWhenFree } from '../../server/support/busy-files.ts';
import { DIST_DIR } from '../../server/support/package.ts';
import { folderWith } from '../support/cli.ts';
import { useEngine } from '../support/engine.ts';
import { eventually } from '../support/http.ts';
import { descendantsOf, isAlive, named } from '../support/processes.mjs';
import { slowCompile } from '../support/programs.ts';
import { makeTempDir } from '../support/server.ts';
import { place, withMain } from '../support/zig.ts';

vi.mock('../../server/engine/toolchain/prepare-launcher.ts', () => ({
  prepareLauncher: async () => ({ launcher: undefined, confinement: { confined: false, detail: '' } }),
}));
afterEach(() => void vi.restoreAllMocks());

const failure = (code: string) => Object.assign(new Error(code), { code });

describe('with no launcher, from an empty cache whose path has spaces, accents and a backslash', () => {
  const home = makeTempDir();
  afterAll(() => fs.rmSync(home, { recursive: true }));
  const zigpen = useEngine({ cacheDir: path.join(home, "Zoë O'Neil\\AppData 日本") });

  test('traces and errors name the right files', { timeout: 600_000 }, async () => {
    const files = {
      'é b/part.zig': 'pub fn f() !void { _ = try @import("std").fmt.parseInt(u8, "x", 10); }',
    };
    const result = await zigpen.run({ source: withMain('try @import("é b/part.zig").f();'), files });
    expect(result.errorReturnTrace.map(place)).toEqual([
      ...Array(4).fill(expect.stringMatching(/^std\/fmt\.zig:/)),
      'é b/part.zig:1:24',
      'main.zig:3:1',
    ]);
    const { diagnostics } = await zigpen.engine.check({ source: withMain('std.debug.print("{d}", .{});') });
    expect(diagnostics).toMatchObject([{ file: 'std/Io/Writer.zig' }]);
    expect(JSON.stringify([result, diagnostics])).not.toContain('AppData');
    expect(named('zig')).toEqual([]);
  });

  test('a compile that is given up ends', async () => {
    const stop = new AbortController();
    const checking = zigpen.engine.check({ source: slowCompile('') }, { signal: stop.signal });
    await eventually(() => named('zig')).toHaveLength(1);
    stop.abort(new Error('given up'));
    await expect(checking).rejects.toThrow('given up');
    expect(named('zig')).toEqual([]);
  });
});

test('with no launcher, a compiler and its children end when the server is killed', async () => {
  const module = pathToFileURL(path.join(DIST_DIR, 'server/engine/sandbox/spawn-tethered.js'));
  const script = `import { spawnTethered } from ${JSON.stringify(module)};
    spawnTethered(['/bin/sh', '-c', 'sleep 300 & sleep 300'], {}, [1, 2]);`;
  const server = spawn(process.execPath, ['--input-type=module', '--eval', script]);
  onTestFinished(() => void server.kill('SIGKILL'));
  await eventually(() => named('sleep', server.pid)).toHaveLength(2);
  const tree = descendantsOf(server.pid);
  server.kill('SIGKILL');
  await eventually(() => tree.filter(({ pid }) => isAlive(pid))).toEqual([]);
});

test('where links cannot be made, the library and the seeds are copied', async () => {
  vi.spyOn(fs.promises, 'symlink').mockRejectedValue(failure('EPERM'));
  vi.spyOn(fs, 'symlinkSync').mockImplementation(() => {
    throw failure('EPERM');
  });
  const [stock, out] = [folderWith({ 'std/a.zig': 'stock', 'o/1/tool': 'tool' }), folderWith()];
  await writeOverlay(stock, out, [['std/a.zig', 'patched']]);
  const workspace = new Workspace(folderWith());
  await workspace.load(new Map(), new Map(), [stock]);
  for (const dir of [out, workspace.globalCache]) {
    expect(fs.realpathSync(path.join(dir, 'o/1/tool'))).toContain(dir);
    expect(fs.readFileSync(path.join(dir, 'o/1/tool'), 'utf8')).toBe('tool');
  }
  expect(fs.readFileSync(path.join(stock, 'std/a.zig'), 'utf8')).toBe('stock');
});

test('on Windows a rename waits for a busy file, but not for a folder in its way', async () => {
  const dir = folderWith({ 'a/file': '', 'taken/file': '' });
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const rename = vi.spyOn(fs.promises, 'rename').mockRejectedValueOnce(failure('EPERM'));
  await expect(renameWhenFree(`${dir}/a`, `${dir}/taken`)).rejects.toThrow('EPERM');
  rename.mockRejectedValueOnce(failure('EPERM')).mockRejectedValueOnce(failure('EBUSY'));
  await renameWhenFree(`${dir}/a`, `${dir}/b`);
  expect(fs.readdirSync(dir)).toEqual(['b', 'taken']);
});

test.each([
  ['darwin', ['Point.zig', 'point.zig'], 'same name on macOS'],
  ['darwin', ['\u00e9.zig', 'e\u0301.zig'], 'same name on macOS'],
  ['win32', ['lib/a.zig', 'Lib/b.zig'], '"lib" and "Lib" are the same name on Windows'],
  ['win32', ['src/aux.zig'], 'cannot name a file on Windows'],
  ['win32', ['data:1.txt'], 'cannot name a file on Windows'],
  ['win32', ['notes./a'], 'cannot name a file on Windows'],
] as const)('%s refuses %j, which Linux stores', (platform, names, cause) => {
  expect(() => checkStorableNames([...names], platform)).toThrow(cause);
  checkStorableNames([...names], 'linux');
  checkStorableNames(['main.zig', 'auxiliary/console.zig', 'auxiliary/.hidden'], platform);
});
