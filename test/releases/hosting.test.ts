import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { ServerOptions } from '../../server/support/settings.ts';
import { cacheWithTools } from '../support/cache-folder.ts';
import { folderWith, startDaemon } from '../support/cli.ts';
import { eventually } from '../support/http.ts';
import { named } from '../support/processes.mjs';
import { startRedis } from '../support/redis.ts';
import { startTestServer } from '../support/server.ts';
import { startMirror } from './mirror.ts';
import { NEWEST_FOR, VERSION } from './programs.ts';
import { DEFAULT_CACHE_DIR } from '../../server/install/installed.ts';

async function serve(options: ServerOptions) {
  const server = await startTestServer({ logLevel: 'silent', ...options });
  onTestFinished(server.close);
  return server.client;
}

/** A machine that has built its toolchain, but has fetched no release and cannot use pip. */
function offlineCache() {
  vi.stubEnv('PATH', folderWith());
  onTestFinished(() => void vi.unstubAllEnvs());
  return cacheWithTools();
}

test('ZIGPEN_ZIG narrows what is served, and what latest and auto mean', async () => {
  const client = await serve({ zig: ['0.15', '0.14.1'] });
  expect(await client.meta()).toMatchObject({ releases: [{ id: '0.15' }, { id: '0.14' }], latest: '0.15' });
  for (const zig of ['latest', 'auto'])
    expect((await client.run({ source: VERSION, zig })).stderr).toBe('0.15.2');
  await expect(client.check({ source: '', zig: '0.17' })).rejects.toThrow(
    'Zig 0.17 is not served here. The releases are: 0.15, 0.14.',
  );
  await expect(client.check({ source: '' })).rejects.toThrow('A request with no "zig" means Zig 0.16');
  await expect(serve({ zig: ['0.12'] })).rejects.toThrow('must be a list of the releases 0.17,');
});

test('a release that nobody uses starts no process', async () => {
  const client = await serve({});
  await client.meta();
  expect(named('zig')).toEqual([]);
  await client.run({ source: VERSION, zig: '0.17' });
  expect(new Set(named('zig').map(({ command }) => path.basename(path.dirname(command[0]))))).toEqual(
    new Set(['0.17.1']),
  );
});

test('a server with no network shows a download, serves others meanwhile, and then does without', async () => {
  let refuse = () => {};
  const refused = new Promise<void>((resolve) => (refuse = resolve));
  const mirror = await startMirror({
    signature: () => '',
    // It trickles, or the server would give up on it while a slow machine builds the other release.
    send(response) {
      const trickle = setInterval(() => response.write('.'), 500);
      void refused.then(() => {
        clearInterval(trickle);
        response.end();
      });
    },
  });
  const client = await serve({ cacheDir: offlineCache(), zigMirrors: [mirror.url], concurrency: 1 });

  const waiting = Array.from({ length: 4 }, (_, n) =>
    client.check({ source: `// ${n}`, zig: '0.17' }).catch((error) => error),
  );
  await eventually(async () => (await client.meta()).releases[0]).toMatchObject({
    ready: false,
    progress: 'downloading Zig 0.17.1',
  });
  expect((await client.run({ source: VERSION })).stderr).toBe('0.16.0');
  expect(await client.run({ source: NEWEST_FOR['0.14'], zig: '0.16' })).toMatchObject({
    suggestedZig: '0.14',
    notices: ['This looks like code for Zig 0.14.1.'],
  });

  refuse();
  const problem = expect.stringMatching(
    /^Zig 0.17.1 could not be fetched \(pip: it is not installed; .*its signature cannot be read\)/,
  );
  for (const error of await Promise.all(waiting))
    expect(error).toMatchObject({ status: 503, message: problem });
  expect(mirror.requests).toHaveLength(2);
  expect(await client.meta()).toMatchObject({ latest: '0.16', releases: { 0: { ready: false, problem } } });
  expect(await client.run({ source: VERSION, zig: 'auto' })).toMatchObject({
    stderr: '0.16.0',
    notices: ['Zig 0.17.1 was skipped, because this server could not fetch it.'],
  });
  // No other release would take these, so none is fetched.
  for (const source of [
    'pub fn main() void { typo(); }',
    'pub fn main() void { const n: u8 = "1"; _ = n; }',
    'const std = @import("std"); pub fn main(_: std.process.Init) void { std.debug.prnt(); }',
  ])
    expect((await client.check({ source, zig: 'auto' })).notices.slice(1)).toEqual([
      expect.stringContaining('No release that was tried compiles this program'),
      expect.stringMatching(/^Not tried, .*: Zig 0.15.2, 0.14.1, 0.13.0\./),
    ]);
  expect(mirror.requests.filter((url) => !url.includes('0.17'))).toEqual([]);
  // `pop` gives an optional since 0.14, so this wrong type may be the release's doing.
  const popping = `fn pop(list: *@import("std").ArrayListUnmanaged(u8)) u8 { return list.pop(); }
pub fn main() void { _ = &pop; }`;
  await client.check({ source: popping, zig: 'auto' });
  expect(mirror.requests.join()).toContain('0.13');
  const examples = await client.examples();
  expect(examples.length).toBeGreaterThan(20);
  expect(examples.flatMap(({ variants }) => variants.map(({ zig }) => zig))).not.toContain('0.17');
}, 600_000);

test('auto waits for an older release than old code seems to fit', async () => {
  const cacheDir = offlineCache();
  fs.symlinkSync(path.join(DEFAULT_CACHE_DIR, 'zig'), path.join(cacheDir, 'zig'), 'junction');
  const client = await serve({ cacheDir, zig: ['0.15', '0.14', '0.13'] });
  const source = `const std = @import("std");
pub fn main() !void {
    const state: enum { empty } = .empty;
    var list = std.ArrayListUnmanaged(u8){};
    try std.io.getStdOut().writer().print("{} {d}", .{ state, list.pop() + 1 });
}`;
  expect(await client.check({ source, zig: 'auto' })).toMatchObject({ ok: true, zig: '0.13.0' });
});

describe('in a fleet', () => {
  async function startFleet() {
    const redis = await startRedis();
    onTestFinished(redis.close);
    return redis.url;
  }

  test('a worker takes only the releases that it has', async () => {
    const redisUrl = await startFleet();
    const workers = await Promise.all(
      ['0.14', '0.13'].map((id) => startDaemon('worker', { redisUrl, zig: [id], logLevel: 'info' })),
    );
    const client = await serve({ redisUrl });
    expect((await client.meta()).releases.map(({ id }) => id)).toEqual(['0.14', '0.13']);
    for (const n of [1, 2, 3])
      expect((await client.check({ source: `${VERSION}// ${n}`, zig: '0.13' })).zig).toBe('0.13.0');
    await eventually(async () => workers.map(({ log }) => log().split('"kind":"check"').length - 1)).toEqual([
      0, 3,
    ]);
    expect(await client.run({ source: NEWEST_FOR['0.13'], zig: 'auto' })).toMatchObject({
      stderr: 'hi',
      zig: '0.13.0',
    });
    expect(await client.stdSource('std/std.zig', { zig: '0.14' })).toContain('pub const io =');
    await expect(client.check({ source: '', zig: '0.17' })).rejects.toThrow(
      'No `zigpen worker` serves Zig 0.17.',
    );
  });

  test('a worker tries to fetch a release once a request wants it', async () => {
    const redisUrl = await startFleet();
    const mirror = await startMirror({ signature: () => '' });
    await startDaemon('worker', { redisUrl, cacheDir: offlineCache(), zigMirrors: [mirror.url] });
    const client = await serve({ redisUrl });
    expect(mirror.requests).toEqual([]);
    await expect(client.check({ source: '', zig: '0.14' })).rejects.toThrow('its signature cannot be read');
  });
});
