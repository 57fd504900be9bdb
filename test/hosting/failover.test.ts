import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import tls from 'node:tls';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { startDaemon } from '../support/cli.ts';
import { eventually, postJson, problemDetail } from '../support/http.ts';
import { printing } from '../support/programs.ts';
import { startRedis } from '../support/redis.ts';
import { startRelay } from '../support/relay.ts';
import { startTestServer } from '../support/server.ts';

async function startOwnRedis() {
  const redis = await startRedis();
  const admin = new Redis(redis.url);
  onTestFinished(async () => {
    admin.disconnect();
    await redis.close();
  });
  return { url: redis.url, admin };
}

/** A node and a worker that reach Redis through a relay. */
async function startFleet() {
  const primary = await startOwnRedis();
  const relay = await startRelay(primary.url);
  const redisUrl = `redis://127.0.0.1:${relay.port}`;
  await startDaemon('worker', { redisUrl });
  const node = await startTestServer({ redisUrl, logLevel: 'silent' });
  onTestFinished(node.close);
  const readiness = async () => (await fetch(`${node.url}/readyz`)).text();
  const run = (text: string) => postJson(`${node.url}/api/v1/run`, { source: printing(text) });
  const expectRuns = (text: string) =>
    eventually(async () => (await (await run(text)).json()).stderr).toBe(text);
  await expectRuns('before');
  return { primary, relay, node, readiness, run, expectRuns };
}

test('a connection that goes silent is dropped, and all reconnect by themselves', async () => {
  const { primary, relay, readiness, run, expectRuns } = await startFleet();
  relay.silence();
  expect(await problemDetail(run('during'), 503)).toContain('cannot reach Redis');
  expect(await readiness()).toContain('cannot reach Redis');

  relay.pointAt(primary.url);
  await expectRuns('after');
  await eventually(() => primary.admin.publish('zigpen:cancelled', 'none')).toBe(2);
}, 300_000);

test('a demoted primary is reported, and left for the new one', async () => {
  const { primary, relay, node, readiness, expectRuns } = await startFleet();
  const snippet = { variants: [{ name: 'A', source: '' }] };
  const { id } = await node.client.share(snippet);
  const successor = await startOwnRedis();
  await primary.admin.config('SET', 'repl-diskless-sync-delay', '0');
  await successor.admin.replicaof('127.0.0.1', new URL(primary.url).port);
  await eventually(() => successor.admin.info('replication')).toContain('master_link_status:up');
  await successor.admin.replicaof('NO', 'ONE');
  await primary.admin.replicaof('127.0.0.1', new URL(successor.url).port);
  await eventually(readiness).toContain('read-only replica');

  relay.pointAt(successor.url);
  await expectRuns('after');
  expect(await node.client.snippet(id)).toEqual(snippet);
}, 300_000);

test('rediss:// names the server in its TLS handshake', async () => {
  const names: string[] = [];
  const server = tls.createServer({
    SNICallback(name, done) {
      names.push(name);
      done(new Error('The name is all that this server wants.'));
    },
  });
  await once(server.listen(0, 'localhost'), 'listening');
  onTestFinished(() => void server.close());
  const redisUrl = `rediss://localhost:${(server.address() as AddressInfo).port}`;
  const node = await startTestServer({ redisUrl, logLevel: 'silent' });
  onTestFinished(node.close);
  await eventually(() => names).toContain('localhost');
});
