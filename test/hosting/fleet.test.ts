import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import type { ServerOptions } from '../../server/support/settings.ts';
import { folderWith, startDaemon, zigpen } from '../support/cli.ts';
import { compilesDone, eventually, postJson, problemDetail } from '../support/http.ts';
import { ENDLESS_RUN, FAILING, printing, slowCompile } from '../support/programs.ts';
import { startRedis } from '../support/redis.ts';
import { startTestServer } from '../support/server.ts';
import { startTestWorker } from '../support/worker.ts';

async function startFleet() {
  const redis = await startRedis();
  onTestFinished(redis.close);
  const redisUrl = redis.url;
  async function startNode(options: ServerOptions = {}) {
    const node = await startTestServer({ redisUrl, logLevel: 'silent', ...options });
    onTestFinished(node.close);
    return node;
  }
  async function takenJobs(queue: string) {
    const connection = new Redis(redisUrl);
    return connection.llen(`zigpen:${queue}:active`).finally(() => connection.disconnect());
  }
  return {
    redis,
    startNode,
    takenJobs,
    startWorker: () => startTestWorker({ redisUrl, logLevel: 'silent' }),
    startWorkerProcess: () => startDaemon('worker', { redisUrl }),
  };
}

const readiness = async (url: string) => (await fetch(`${url}/readyz`)).status;
const snippet = { variants: [{ name: 'A', source: FAILING }] };

test('API nodes share artifacts, snippets and rate limits', async () => {
  const fleet = await startFleet();
  await fleet.startWorker();
  const [a, b] = [await fleet.startNode({ rateLimit: 4 }), await fleet.startNode({ rateLimit: 4 })];
  const { artifact } = await a.client.compile({ source: FAILING });
  expect(await b.client.artifact(artifact!)).toHaveLength(artifact!.bytes);
  expect((await b.client.run({ source: FAILING })).error).toBe('Oops');
  expect(await compilesDone(b.url)).toBe(0);
  expect(await b.client.snippet((await a.client.share(snippet)).id)).toEqual(snippet);
  await expect(a.client.format('')).rejects.toMatchObject({ status: 429 });
}, 600_000);

test('links from before the move to Redis still open', async () => {
  const dataDir = folderWith();
  const single = await startTestServer({ dataDir });
  const { id } = await single.client.share(snippet).finally(single.close);
  const node = await (await startFleet()).startNode({ dataDir });
  expect(await node.client.snippet(id)).toEqual(snippet);
});

test('a node with no worker says so, and is ready once one comes', async () => {
  const fleet = await startFleet();
  const { url } = await fleet.startNode();
  expect(await problemDetail(postJson(`${url}/api/v1/run`, { source: FAILING }), 503)).toContain(
    'zigpen worker',
  );
  expect(await readiness(url)).toBe(503);
  await fleet.startWorker();
  await eventually(() => readiness(url)).toBe(200);
});

test('a worker killed mid-compile loses no request', async () => {
  const fleet = await startFleet();
  const doomed = await fleet.startWorkerProcess();
  const { client } = await fleet.startNode();
  const answer = client.run({ source: slowCompile('', 0.5) });
  await eventually(() => fleet.takenJobs('compile-0.16')).toBe(1);
  await doomed.stop('SIGKILL');
  expect(await fleet.takenJobs('compile-0.16')).toBe(1);
  await fleet.startWorker();
  expect(await answer).toMatchObject({ status: 'exited', exitCode: 0 });
});

test('a worker finishes its jobs on SIGTERM', async () => {
  const fleet = await startFleet();
  const worker = await fleet.startWorkerProcess();
  const { client } = await fleet.startNode();
  const answer = client.run({ source: ENDLESS_RUN, timeoutMs: 3000 });
  await eventually(() => fleet.takenJobs('run')).toBe(1);
  expect(await worker.stop('SIGTERM')).toBe(0);
  expect((await answer).status).toBe('timeout');
});

test('a Redis restart gives clear 503s, and then all recovers by itself', async () => {
  const fleet = await startFleet();
  await fleet.startWorkerProcess();
  const { client, url } = await fleet.startNode({ rateLimit: 1000 });
  const { id } = await client.share(snippet);
  const underWay = postJson(`${url}/api/v1/run`, { source: ENDLESS_RUN });
  await eventually(() => fleet.takenJobs('run')).toBe(1);

  await fleet.redis.kill();
  const replies = [
    underWay,
    postJson(`${url}/api/v1/run`, { source: FAILING }),
    postJson(`${url}/api/v1/snippets`, snippet),
  ];
  for (const reply of [...replies, fetch(`${url}/api/v1/snippets/${id}`), fetch(`${url}/readyz`)]) {
    expect(await problemDetail(reply, 503)).toContain('cannot reach Redis');
  }
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  const lateNode = await fleet.startNode();

  await fleet.redis.start();
  for (const node of [{ client, url }, lateNode]) {
    await eventually(() => readiness(node.url)).toBe(200);
    expect((await node.client.run({ source: printing(node.url) })).stderr).toBe(node.url);
  }
  expect(await client.snippet(id)).toEqual(snippet);
});

test('a Redis with no memory left refuses a share, and keeps the earlier ones', async () => {
  const fleet = await startFleet();
  const { client } = await fleet.startNode();
  const { id } = await client.share(snippet);
  const connection = new Redis(fleet.redis.url);
  await connection.config('SET', 'maxmemory', '1').finally(() => connection.disconnect());
  await expect(client.share({ variants: [{ name: 'B', source: '' }] })).rejects.toMatchObject({
    status: 507,
  });
  expect(await client.snippet(id)).toEqual(snippet);
});

test('a worker needs a Redis', async () => {
  expect(await zigpen(['worker'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('ZIGPEN_REDIS_URL'),
  });
});
