import { randomUUID } from 'node:crypto';
import { MIB } from '../../common/schema/limits.ts';
import { createPerformer } from '../jobs/job.ts';
import { openEngine } from './open-backend.ts';
import { connect, firstAttempt } from '../backends/redis/connection.ts';
import { createRedisCache } from '../backends/redis/redis-cache.ts';
import { HEARTBEAT_MS, signIn, signOut } from '../backends/redis/roster.ts';
import { takeJobs } from '../backends/redis/take-jobs.ts';
import { unconfinedReason } from '../http/origins.ts';
import { createLogger } from '../support/logger.ts';
import { resolveSettings, type ServerOptions } from '../support/settings.ts';

export interface RunningWorker {
  id: string;
  /** Takes no more jobs, finishes those under way, and ends the compilers and runners. */
  close(): Promise<void>;
}

/** Compiles and runs for the API nodes that share its Redis. */
export async function startWorker(options: ServerOptions): Promise<RunningWorker> {
  const settings = resolveSettings(options);
  const { redisUrl: url, concurrency } = settings;
  if (!url) throw new Error('A worker takes its jobs from Redis. Set ZIGPEN_REDIS_URL.');

  const engine = await openEngine(settings, options.onProgress);
  const { zigVersion, fingerprint, confinement } = engine;
  const unconfined = unconfinedReason({ ownConfinement: confinement }, settings);
  if (unconfined) {
    await engine.close();
    throw new Error(`Refusing to take other people's programs. ${unconfined}`);
  }

  const id = randomUUID();
  const logger = createLogger(settings);
  const redis = connect(url, logger);
  const artifacts = createRedisCache({ redis, name: 'artifacts', maxBytes: settings.artifactCacheMib * MIB });
  await firstAttempt(redis);
  const stopTaking = takeJobs({
    url,
    redis,
    perform: createPerformer({ engine, artifacts }),
    cores: concurrency,
    logger,
  });

  const beat = (): Promise<void> =>
    signIn(redis, id, { zigVersion, fingerprint, confinement, concurrency }).catch(() => {});
  const heartbeat = setInterval(beat, HEARTBEAT_MS);
  await beat();
  let isClosing = false;
  if (settings.precompile) {
    engine
      .prepareAll()
      .catch((err: unknown) => isClosing || logger.warn({ err }, 'gave up preparing the optimize modes'));
  }

  return {
    id,
    async close() {
      isClosing = true;
      clearInterval(heartbeat);
      await signOut(redis, id).catch(() => {});
      await stopTaking();
      redis.disconnect();
      await engine.close();
    },
  };
}
