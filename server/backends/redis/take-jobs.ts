import { Worker, type Job as BullJob } from 'bullmq';
import type { Redis } from 'ioredis';
import { createLimiter } from '../../../common/async/limiter.ts';
import type { Logger } from '../../support/logger.ts';
import { LANES } from '../../jobs/lanes.ts';
import { asRefusal, unavailable } from '../../support/refusal.ts';
import type { Perform } from '../../jobs/job.ts';
import { connect, isUsable, RETRY_FOREVER, PREFIX, subscribe } from './connection.ts';
import {
  ANSWER_TTL_MS,
  answeredChannel,
  answerKey,
  CANCELLED_CHANNEL,
  queueName,
  type Answer,
  type Envelope,
} from './protocol.ts';

/** A dead worker's job goes to another once its lock has run out and a check has seen that. */
const RECOVERY = { lockDuration: 6000, stalledInterval: 2000, maxStalledCount: 2, runRetryDelay: 1000 };

export interface TakeJobsOptions {
  url: string;
  redis: Redis;
  perform: Perform;
  cores: number;
  logger: Logger;
}

export interface JobTaker {
  /** Starts to take a release's compiles too, unless it already does. */
  take(release: string): void;
  /** Takes no more jobs, and finishes those under way. */
  close(): Promise<void>;
}

/** Takes runs from BullMQ, and the compiles of the releases that it is told of. */
export function takeJobs({ url, redis, perform, cores, logger }: TakeJobsOptions): JobTaker {
  // BullMQ bounds each queue on its own, but they share the machine's memory.
  const inCompileSlot = createLimiter(cores * LANES.compile.slotsPerCore);

  function refused(error: unknown): Answer {
    const { status, message, retryAfterMs, cause } = asRefusal(error);
    if (cause) logger.error({ err: cause }, message);
    return { refused: { status, detail: message, retryAfterMs } };
  }

  async function deliver({ id, data }: BullJob<Envelope>, answer: Answer): Promise<void> {
    await redis.set(answerKey(id!), JSON.stringify(answer), 'PX', ANSWER_TTL_MS);
    await redis.publish(answeredChannel(data.node), id!);
  }

  // BullMQ passes a signal only to a function that declares three parameters.
  async function work(bullJob: BullJob<Envelope>, _token?: string, signal?: AbortSignal): Promise<void> {
    const { job, expiresAt } = bullJob.data;
    if (Date.now() > expiresAt) return;
    const started = performance.now();
    const start = (): Promise<unknown> => perform<typeof job.kind>(job, { signal });
    const answer = await (job.kind === 'execute' ? start() : inCompileSlot(start, signal)).then(
      (outcome) => ({ outcome }),
      (error: unknown) => (signal?.aborted ? undefined : refused(error)),
    );
    logger.info({ kind: job.kind, ms: Math.round(performance.now() - started), cancelled: !answer }, 'job');
    if (answer) await deliver(bullJob, answer);
  }

  const connection = connect(url, logger, RETRY_FOREVER);
  const workers = new Map<string, Worker<Envelope>>();
  function take(release?: string): void {
    const name = queueName(release);
    if (workers.has(name)) return;
    const concurrency = cores * LANES[release ? 'compile' : 'run'].slotsPerCore;
    const worker = new Worker<Envelope>(name, work, { ...RECOVERY, connection, prefix: PREFIX, concurrency })
      .on('error', (err) => logger.debug({ err }, 'queue error'))
      .on('failed', (job, cause) => {
        if (job)
          deliver(job, refused(unavailable('The job was lost with its worker.', cause))).catch(() => {});
      });
    workers.set(name, worker);
  }
  take();
  const subscriber = subscribe({ url, logger, leader: redis }, CANCELLED_CHANNEL, (id) =>
    workers.forEach((worker) => worker.cancelJob(id)),
  );

  return {
    take,
    async close() {
      // Without Redis no answer can be delivered, and waiting for one would never end.
      const force = !isUsable(redis);
      await Promise.all([...workers.values()].map((worker) => worker.close(force)));
      subscriber.disconnect();
      connection.disconnect();
    },
  };
}
