// The test stands in for the worker, so that minutes can pass on a fake clock.
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PREFIX } from '../../server/backends/redis/connection.ts';
import { createRedisBackend } from '../../server/backends/redis/create-redis-backend.ts';
import { answerKey, queueName } from '../../server/backends/redis/protocol.ts';
import { signIn } from '../../server/backends/redis/roster.ts';
import { createLogger } from '../../server/support/logger.ts';
import { resolveSettings } from '../../server/support/settings.ts';
import { startRedis } from '../support/redis.ts';

const FILE = { source: '' };
const PROJECT = { files: { 'build.zig': 'pub fn build(_: *@import("std").Build) void {}' }, build: {} };

/** Sends a job with the default limits, and gives a function that lets time pass. */
async function send(program: object) {
  const server = await startRedis();
  const redis = new Redis(server.url);
  const settings = resolveSettings({ logLevel: 'silent' });
  const backend = await createRedisBackend({ url: server.url, settings, logger: createLogger(settings) });
  const queue = new Queue(queueName('0.16'), { connection: redis, prefix: PREFIX });
  onTestFinished(async () => {
    vi.useRealTimers();
    await Promise.all([backend.close(), queue.close()]);
    redis.disconnect();
    await server.close();
  });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const outcome = backend.workers.perform({ kind: 'check', program }, {}).catch((error) => error.message);
  const [job] = await vi.waitUntil(
    async () => (await queue.getWaiting()).length > 0 && queue.getWaiting(),
    60_000,
  );

  return {
    outcome,
    answer: () => redis.set(answerKey(job.id), JSON.stringify({ outcome: 'answered' })),
    /** Resolves once the API node has heard what the worker is building. */
    async reportProgress(progress: string) {
      const releases = [{ id: '0.16', version: '0.16.0', ready: true, progress }];
      const confinement = { confined: true, detail: '' };
      await signIn(redis, 'worker', { releases, confinement, fingerprint: '', concurrency: 1 });
      await vi.waitFor(() => expect(backend.workers.status().releases).toEqual(releases), 60_000);
    },
  };
}

test("a fleet waits for a project's whole limit, after the queue and a lost worker", async () => {
  const { outcome, answer } = await send(PROJECT);
  vi.advanceTimersByTime(30_000 + 2 * 115_000);
  await answer();
  expect(await outcome).toBe('answered');
});

test.each([
  ['a file', FILE, 90],
  ['a project', PROJECT, 270],
])('it gives up on %s in the end', async (_name, program, seconds) => {
  const { outcome } = await send(program);
  vi.advanceTimersByTime(seconds * 1000);
  expect(await outcome).toContain(`No worker answered within ${seconds} s.`);
});

test("a worker's one-time builds do not count", async () => {
  const { outcome, answer, reportProgress } = await send(FILE);
  for (const step of ['building libc', 'building the C translator', 'building the runtime']) {
    await reportProgress(step);
    vi.advanceTimersByTime(60_000);
  }
  await answer();
  expect(await outcome).toBe('answered');
});
