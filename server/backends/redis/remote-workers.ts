import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { isProject } from '../../../common/schema/is-project.ts';
import { LIMITS } from '../../../common/schema/limits.ts';
import type { Logger } from '../../support/logger.ts';
import { refusal, unavailable } from '../../support/refusal.ts';
import type { Settings } from '../../support/settings.ts';
import { releaseOf, type Job, type JobResults, type Workers, type WorkersStatus } from '../../jobs/job.ts';
import { assertUsable, firstAttempt, PREFIX, redisAway, redisFailed, subscribe } from './connection.ts';
import {
  answeredChannel,
  answerKey,
  CANCELLED_CHANNEL,
  queueName,
  wantedKey,
  type Answer,
  type Envelope,
} from './protocol.ts';
import { HEARTBEAT_MS, readRoster } from './roster.ts';

const POLL_MS = 1000;
/** The wait for an answer grows by as long as a worker's one-time builds take. */
const LONGEST_BUILD_MS = 600_000;

export interface RemoteWorkersOptions {
  url: string;
  redis: Redis;
  logger: Logger;
  settings: Pick<Settings, 'queueWaitMs' | 'compileTimeoutMs'>;
}

/** Allows for the queue, and for a second try after a lost worker. A short limit leaves time to start up. */
function answerTimeoutOf(
  job: Job,
  { queueWaitMs, compileTimeoutMs }: RemoteWorkersOptions['settings'],
): number {
  const isLong = 'program' in job ? isProject(job.program) : 'replay' in job && job.replay !== undefined;
  return queueWaitMs + 2 * Math.max(compileTimeoutMs, isLong ? LIMITS.buildMs : LIMITS.maxRunMs);
}

interface Waiter {
  release: string | undefined;
  deadline: NodeJS.Timeout;
  resolve(answer: Answer): void;
  reject(reason: unknown): void;
}

/** Puts jobs on BullMQ, for `zigpen worker` processes to take. */
export async function createRemoteWorkers({
  url,
  redis,
  logger,
  settings,
}: RemoteWorkersOptions): Promise<Workers & { close(): void }> {
  const node = randomUUID();
  const waiters = new Map<string, Waiter>();
  const queues = new Map<string, Queue<Envelope>>();
  let roster: WorkersStatus | undefined;

  function queueOf(name: string): Queue<Envelope> {
    if (!queues.has(name)) {
      const queue = new Queue<Envelope>(name, {
        connection: redis,
        prefix: PREFIX,
        streams: { events: { maxLen: 100 } },
      });
      queues.set(
        name,
        queue.on('error', () => {}),
      );
    }
    return queues.get(name)!;
  }

  async function collect(id: string): Promise<void> {
    const text = await redis.getdel(answerKey(id));
    if (text !== null) waiters.get(id)?.resolve(JSON.parse(text));
  }

  /** Also collects each answer whose notice was missed. */
  async function poll(): Promise<void> {
    roster = await readRoster(redis);
    // A job's limit does not count a worker's one-time builds, so its wait starts again while one is under way.
    for (const { release, deadline } of waiters.values())
      if (roster?.releases.some(({ id, progress }) => id === release && progress)) deadline.refresh();
    await Promise.all([...waiters.keys()].map(collect));
  }

  redis.on('close', () => {
    for (const waiter of waiters.values()) waiter.reject(redisAway());
    // A queue that lost Redis while it was starting would stay broken.
    for (const queue of queues.values()) queue.close().catch(() => {});
    queues.clear();
  });
  const subscriber = subscribe(
    { url, logger, leader: redis },
    answeredChannel(node),
    (id) => void collect(id).catch(() => {}),
  );
  const timer = setInterval(() => poll().catch(() => {}), POLL_MS);
  await firstAttempt(redis);
  await poll().catch(() => {});

  async function dispatch(job: Job, signal?: AbortSignal): Promise<Answer> {
    signal?.throwIfAborted();
    assertUsable(redis);
    const id = randomUUID();
    const release = releaseOf(job);
    const queue = queueOf(queueName(release));
    const answerTimeoutMs = answerTimeoutOf(job, settings);
    // This node removes a job that it gives up on, so the expiry is only for the jobs of a node that died.
    const envelope = { job, node, expiresAt: Date.now() + answerTimeoutMs + LONGEST_BUILD_MS };
    const added = queue
      .add(job.kind, envelope, { jobId: id, removeOnComplete: true, removeOnFail: true })
      .catch(redisFailed);
    const giveUp = (reason: unknown): void => waiters.get(id)?.reject(reason);
    const onAbort = (): void => giveUp(signal?.reason);
    const deadline = setTimeout(
      () => giveUp(unavailable(`No worker answered within ${answerTimeoutMs / 1000} s.`)),
      answerTimeoutMs,
    );
    signal?.addEventListener('abort', onAbort);
    try {
      return await new Promise<Answer>((resolve, reject) => {
        waiters.set(id, { release, deadline, resolve, reject });
        added.catch(reject);
      });
    } catch (error) {
      added
        .then(async () => (await queue.remove(id)) || redis.publish(CANCELLED_CHANNEL, id))
        .catch(() => {});
      throw error;
    } finally {
      waiters.delete(id);
      clearTimeout(deadline);
      signal?.removeEventListener('abort', onAbort);
    }
  }

  function status(): WorkersStatus {
    assertUsable(redis);
    if (!roster) throw unavailable('No `zigpen worker` is running.');
    return roster;
  }

  return {
    status,
    async open(release, { signal } = {}) {
      for (;;) {
        const state = status().releases.find(({ id }) => id === release);
        if (!state) throw unavailable(`No \`zigpen worker\` serves Zig ${release}.`);
        if (state.ready) return;
        await redis.set(wantedKey(release), '', 'PX', 2 * HEARTBEAT_MS).catch(redisFailed);
        if (state.problem) throw refusal(503, state.problem);
        await sleep(POLL_MS, undefined, { signal });
      }
    },
    async perform(job, { signal }) {
      const answer = await dispatch(job, signal);
      if ('outcome' in answer) return answer.outcome as JobResults[typeof job.kind];
      const { status, detail, retryAfterMs } = answer.refused;
      throw refusal(status, detail, { retryAfterMs });
    },
    // Each worker prepares its own machine as it starts.
    prepare: async () => {},
    close() {
      clearInterval(timer);
      subscriber.disconnect();
    },
  };
}
