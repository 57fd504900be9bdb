import { expect, test } from 'vitest';
import { createClient } from '../../client/index.ts';
import { CLI, folderWith, startDaemon, zigpen } from '../support/cli.ts';
import { compilesDone, eventually, jobs, metric, postJson } from '../support/http.ts';
import { ENDLESS_RUN, printing, slowCompile } from '../support/programs.ts';
import { descendantsOf, listProcesses } from '../support/processes.mjs';

test('SIGTERM answers the requests under way, takes no more, and exits with 0', async () => {
  const { url, stop } = await startDaemon('serve');
  const underWay = createClient({ server: url }).run({ source: ENDLESS_RUN, timeoutMs: 3000 });
  await eventually(() => jobs(url, 'run', 'running')).toBe(1);
  const stopped = stop('SIGTERM');
  await eventually(() =>
    fetch(`${url}/readyz`).then(
      ({ status }) => status,
      () => 'refused',
    ),
  ).toBe('refused');
  expect((await underWay).status).toBe('timeout');
  expect(await stopped).toBe(0);
}, 600_000);

test('SIGTERM to `npm start` ends the server too', async () => {
  const project = folderWith({
    'package.json': JSON.stringify({ scripts: { start: `true && node "${CLI}"` } }),
  });
  const { url, stop } = await startDaemon('serve', {}, [
    'npm',
    'start',
    '--silent',
    '--prefix',
    project,
    '--',
  ]);
  await stop('SIGTERM');
  await expect(fetch(`${url}/healthz`)).rejects.toThrow('fetch failed');
});

test('SIGKILL leaves no compiler and no runner', async () => {
  const { url, pid, stop } = await startDaemon('serve');
  const client = createClient({ server: url });
  client.run({ source: ENDLESS_RUN, timeoutMs: 30_000 }).catch(() => {});
  await eventually(() => jobs(url, 'run', 'running')).toBe(1);
  client.compile({ source: slowCompile('') }).catch(() => {});
  await eventually(() => jobs(url, 'compile', 'running')).toBe(1);
  await client.run({ source: printing('so both have started') });

  const children = descendantsOf(pid).map((child) => child.pid);
  expect(children.length).toBeGreaterThanOrEqual(2);
  await stop('SIGKILL');
  // Sooner than either's own time limit would end it.
  await expect
    .poll(() => listProcesses().filter((left) => children.includes(left.pid)), { timeout: 15_000 })
    .toEqual([]);
});

test("logs are JSON lines, and neither they nor the metrics hold a user's text", async () => {
  const { url, log, stop } = await startDaemon('serve', { logLevel: 'debug' });
  const secret = 'hunter2';
  await fetch(`${url}/api/v1/run?stdin=${secret}`, { method: 'POST', body: printing(secret) });
  await postJson(`${url}/api/v1/check`, { source: `pub fn main() void { ${secret}(); }` });
  await postJson(`${url}/api/v1/run`, { [secret]: 1 });
  for (const path of [secret, `s/${secret}`, `api/v1/std/${secret}.zig`]) await fetch(`${url}/${path}`);
  const metrics = await (await fetch(`${url}/metrics`)).text();
  expect(await metric(url, 'zigpen_runs_total{status="exited"}')).toBe(1);
  await stop('SIGTERM');

  const lines = log()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(
    expect.objectContaining({
      level: 'info',
      method: 'POST',
      route: '/api/v1/run',
      status: 400,
      client: '127.0.0.1',
    }),
  );
  expect(log() + metrics).not.toContain(secret);
});

test('the opening example is compiled before anyone asks', async () => {
  const { url } = await startDaemon('serve', { precompile: true });
  const client = createClient({ server: url });
  const { variants } = (await client.examples())[0]!;
  await eventually(() => compilesDone(url)).toBeGreaterThan(variants.length);
  for (const { name, source, ...rest } of variants)
    await client.compile({ ...rest, files: { 'main.zig': source! }, flow: true, values: true });
  expect(await metric(url, 'zigpen_cache_lookups_total{result="hit"}')).toBe(variants.length);
});

test('a port in use is named', async () => {
  const { port } = new URL((await startDaemon('serve')).url);
  expect(await zigpen(['serve', '--port', port])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
});

test.each([
  ['PORT', 'http', 'a whole number from 0 to 65535'],
  ['ZIGPEN_RATE_LIMIT', '-1', 'a whole number from 0'],
  ['ZIGPEN_PRECOMPILE', 'perhaps', '1 or 0'],
  ['ZIGPEN_REDIS_URL', 'localhost:6379', 'a redis:// or rediss:// URL'],
  ['ZIGPEN_CORS_ORIGINS', 'https://example.com/page', '"*", "none" or a list of origins'],
  ['ZIGPEN_TRUSTED_PROXIES', '1', 'a list of addresses'],
])('a wrong %s stops the server with its name', async (name, value, wanted) => {
  const { code, stderr } = await zigpen(['serve'], { env: { [name]: value } });
  expect([code, stderr]).toEqual([2, expect.stringContaining(`${name} must be ${wanted}`)]);
});
