// Workers announce themselves, so that an API node knows their Zig, their confinement and their number.
import type { Redis } from 'ioredis';
import { RELEASES } from '../../../releases/table.ts';
import type { ReleaseState } from '../../engine/engine.ts';
import type { WorkersStatus } from '../../jobs/job.ts';
import { PREFIX } from './connection.ts';

const ROSTER = `${PREFIX}:workers`;
export const HEARTBEAT_MS = 2000;
const ABSENT_AFTER_S = 15;

/** Redis's clock, which every machine agrees on. */
const now = async (redis: Redis): Promise<number> => Number((await redis.time())[0]);

export async function signIn(redis: Redis, id: string, status: WorkersStatus): Promise<void> {
  await redis.hset(ROSTER, id, JSON.stringify({ ...status, seenAt: await now(redis) }));
}

export const signOut = (redis: Redis, id: string): Promise<unknown> => redis.hdel(ROSTER, id);

/** One worker that has a release is enough, and it has failed only once every worker has. */
function bestState(workers: WorkersStatus[], release: string): ReleaseState | undefined {
  // A worker of an earlier zigpen lists no releases, and listens on none of the queues for them.
  const states = workers.flatMap(({ releases = [] }) => releases.filter(({ id }) => id === release));
  const ready = states.filter((state) => state.ready);
  // A job may be on any of those, so what one is building is shown.
  return (
    ready.find(({ progress }) => progress) ?? ready[0] ?? states.find(({ problem }) => !problem) ?? states[0]
  );
}

/** All present workers as one, or nothing if there is none. */
export async function readRoster(redis: Redis): Promise<WorkersStatus | undefined> {
  const [time, entries] = await Promise.all([now(redis), redis.hgetall(ROSTER)]);
  const present: WorkersStatus[] = [];
  for (const [id, text] of Object.entries(entries)) {
    const { seenAt, ...status } = JSON.parse(text);
    if (time - seenAt > ABSENT_AFTER_S) await signOut(redis, id);
    else present.push(status);
  }
  const weakest = present.find(({ confinement }) => !confinement.confined) ?? present[0];
  if (!weakest) return undefined;
  return {
    ...weakest,
    releases: RELEASES.flatMap(({ id }) => bestState(present, id) ?? []),
    // While workers of two zigpen versions run, results are cached under a key that neither uses alone.
    fingerprint: [...new Set(present.map(({ fingerprint }) => fingerprint))].sort().join('+'),
    concurrency: present.reduce((total, { concurrency }) => total + concurrency, 0),
  };
}
