// One process and a fleet on Redis pass the same tests.
import { describe, expect, onTestFinished, test } from 'vitest';
import type { ServerOptions } from '../../server/support/settings.ts';
import { folderWith } from '../support/cli.ts';
import { compilesDone, eventually, jobs, postJson, problemDetail } from '../support/http.ts';
import { ECHO, ENDLESS_RUN, FAILING, printing, slowCompile } from '../support/programs.ts';
import { startRedis } from '../support/redis.ts';
import { startTestServer } from '../support/server.ts';
import { startTestWorker } from '../support/worker.ts';

const as = (client: number) => ({ headers: { 'x-forwarded-for': `127.0.1.${client}` } });
const snippet = (source: string) => ({
  variants: [{ name: 'ü', source }],
  inputs: [{ name: 'one', stdin: '1' }],
});

describe.each(['in one process', 'on Redis'])('%s', (kind) => {
  async function deploy(given: ServerOptions = {}) {
    const options: ServerOptions = { dataDir: folderWith(), trustedProxies: ['127.0.0.1'], ...given };
    if (kind === 'on Redis') {
      const redis = await startRedis();
      onTestFinished(redis.close);
      options.redisUrl = redis.url;
      await startTestWorker({ ...options, redisUrl: redis.url });
    }
    async function start() {
      const server = await startTestServer(options);
      onTestFinished(server.close);
      return server;
    }
    return { ...(await start()), startAnother: start };
  }

  test('does every kind of job', async () => {
    const { client, url } = await deploy();
    expect(await client.run({ source: ECHO, stdin: 'é', args: ['a'] })).toMatchObject({
      stdout: 'é',
      exitCode: 1,
    });
    const { artifact } = await client.compile({ source: FAILING });
    expect(WebAssembly.validate(await client.artifact(artifact!))).toBe(true);
    expect((await client.check({ source: 'pub fn main() void { x; }' })).diagnostics).toHaveLength(1);
    expect((await client.inspect({ source: FAILING })).functions).toHaveLength(2);
    expect((await client.format('const a=1;')).source).toBe('const a = 1;\n');
    expect((await client.meta()).confinement.detail).not.toBe('');
    expect((await fetch(`${url}/readyz`)).status).toBe(200);
  }, 600_000);

  test('compiles a program once, however it is spelled and however many ask', async () => {
    const { client, url } = await deploy();
    const first = await Promise.all(Array.from({ length: 8 }, () => client.compile({ source: FAILING })));
    const respelled = await client.compile({
      files: { 'main.zig': FAILING },
      optimize: 'Debug',
      flow: false,
    });
    await client.run({ source: FAILING, stdin: 'x' });
    expect(first).toEqual(Array(8).fill(respelled));
    expect(await compilesDone(url)).toBe(1);
    await client.compile({ source: FAILING, flow: true });
    expect(await compilesDone(url)).toBe(2);
  });

  test('cancels a compile when the last who waited for it has left', async () => {
    const { client, url } = await deploy({ concurrency: 1 });
    // More rounds than a worker has slots: each must really end for the last request to be served.
    for (const round of [1, 2, 3]) {
      const callers = [new AbortController(), new AbortController()];
      for (const { signal } of callers)
        client.compile({ source: slowCompile(`${round}`) }, { signal }).catch(() => {});
      await eventually(() => jobs(url, 'compile', 'running')).toBe(1);
      await client.format('');
      callers[0]!.abort();
      await client.format('');
      expect(await compilesDone(url)).toBe(round - 1);
      callers[1]!.abort();
      await eventually(() => compilesDone(url)).toBe(round);
    }
    expect((await client.compile({ source: FAILING })).ok).toBe(true);
  }, 90_000);

  test('does not remember a compile that a limit ended', async () => {
    const { client, url } = await deploy({ compileTimeoutMs: 300 });
    for (const attempt of [1, 2]) {
      const reply = await client.compile({ source: slowCompile('') });
      expect(reply).toMatchObject({
        ok: false,
        artifact: null,
        diagnostics: [expect.anything()],
        notices: [],
      });
      expect(await compilesDone(url)).toBe(attempt);
    }
  });

  test('runs that never end fill only their own queue, which refuses the rest', async () => {
    const { client, url } = await deploy({ concurrency: 1, queueSize: 2 });
    const leaving = new AbortController();
    onTestFinished(() => leaving.abort());
    await client.compile({ source: ENDLESS_RUN });
    const loop = (who: number) =>
      postJson(
        `${url}/api/v1/run`,
        { source: ENDLESS_RUN, timeoutMs: 30_000 },
        { ...as(who), signal: leaving.signal },
      );
    for (const who of [1, 2, 3, 4, 5, 6]) {
      loop(who).catch(() => {});
      await eventually(() => jobs(url, 'run', who <= 4 ? 'running' : 'waiting')).toBe(
        who <= 4 ? who : who - 4,
      );
    }
    expect(await problemDetail(loop(6), 429)).toContain('Too many of your requests');
    expect(await problemDetail(loop(7), 503)).toContain('queue of 2 is full');
    expect((await client.check({ source: FAILING })).ok).toBe(true);
    expect(await jobs(url, 'run', 'running')).toBe(4);
    leaving.abort();
    await eventually(() => jobs(url, 'run', 'running')).toBe(0);
    expect((await client.run({ source: FAILING })).error).toBe('Oops');
  });

  test('limits the rate of each client, and a comparison pays for each run', async () => {
    const { url } = await deploy({ rateLimit: 3 });
    const format = (who: number) => postJson(`${url}/api/v1/format`, { source: '' }, as(who));
    for (let count = 0; count < 3; count++) expect((await format(1)).status).toBe(200);
    expect(await problemDetail(format(1), 429)).toContain('3 requests a minute');
    expect((await format(2)).status).toBe(200);
    const comparison = { variants: Array(4).fill({ name: '', source: FAILING }) };
    await problemDetail(postJson(`${url}/api/v1/compare`, comparison, as(3)), 429);
    expect((await fetch(`${url}/healthz`, as(1))).status).toBe(200);
  });

  test('bounds the artifacts, and compiles again what has gone', async () => {
    const { client } = await deploy({ artifactCacheMib: 1 });
    const large = (mark: string, kib = 600) => ({
      source: printing(mark),
      files: { data: crypto.randomUUID().repeat((kib * 1024) / 36) },
    });
    const [first, second] = [large('first'), large('second')];
    const { artifact } = await client.compile(first);
    await client.compile(second);
    await expect(client.artifact(artifact!)).rejects.toMatchObject({ status: 404 });
    expect((await client.run(first)).stderr).toBe('first');
    await expect(client.compile(large('huge', 1100))).rejects.toMatchObject({ status: 507 });
  });

  test('keeps snippets through a restart, and at its quota refuses new ones and evicts none', async () => {
    const first = await deploy({ snippetQuotaMib: 1 });
    const [kept, refused] = [snippet('a'.repeat(700_000)), snippet('b'.repeat(700_000))];
    const { id, url } = await first.client.share(kept);
    expect(url).toBe(`/s/${id}`);
    await first.close();

    const { client } = await first.startAnother();
    await expect(client.share(refused)).rejects.toMatchObject({
      status: 507,
      message: expect.stringContaining('quota of 1 MiB'),
    });
    expect((await client.share(kept)).id).toBe(id);
    expect(await client.snippet(id)).toEqual(kept);
  });

  test('one client cannot fill the snippet store', async () => {
    const { url } = await deploy({ rateLimit: 100 });
    const share = (who: number, mark: number) =>
      postJson(`${url}/api/v1/snippets`, snippet(`${mark}`.repeat(4e6)), as(who));
    for (let mark = 0; mark < 8; mark++) expect((await share(1, mark)).status).toBe(200);
    expect(await problemDetail(share(1, 8), 429)).toContain('32 MiB of snippets a day');
    expect((await share(2, 8)).status).toBe(200);
  });
});
