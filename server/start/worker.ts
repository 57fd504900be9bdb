import { randomUUID } from 'node:crypto';
import { MIB } from '../../common/schema/limits.ts';
import type { Engine } from '../engine/engine.ts';
import { createPerformer } from '../jobs/job.ts';
import { prepareCommonReleases } from '../jobs/prepare-releases.ts';
import { openEngine } from './open-engine.ts';
import { connect, firstAttempt } from '../backends/redis/connection.ts';
import { wantedKey } from '../backends/redis/protocol.ts';
import { createRedisCache } from '../backends/redis/redis-cache.ts';
import { createRedisPackages } from '../backends/redis/redis-packages.ts';
import { HEARTBEAT_MS, signIn, signOut } from '../backends/redis/roster.ts';
import { takeJobs } from '../backends/redis/take-jobs.ts';
import { unconfinedReason } from '../http/origins.ts';
import { createLogger } from '../support/logger.ts';
import { resolveSettings, type ServerOptions, type Settings } from '../support/settings.ts';

export interface RunningWorker {
  id: string;
  /** Takes no more jobs, finishes those under way, and ends the compilers and runners. */
  close(): Promise<void>;
}

/** Compiles and runs for the API nodes that share its Redis. */
export async function startWorker(options: ServerOptions): Promise<RunningWorker> {
  const settings = resolveSettings(options);
  if (!settings.redisUrl) throw new Error('A worker takes its jobs from Redis. Set ZIGPEN_REDIS_URL.');
  return startWorkerOn(await openEngine(settings, options), settings.redisUrl, settings);
}

/** Closing the worker closes the engine. */
export async function startWorkerOn(engine: Engine, url: string, settings: Settings): Promise<RunningWorker> {
  const { concurrency } = settings;
  const { fingerprint, confinement } = engine;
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
  const taker = takeJobs({
    url,
    redis,
    perform: createPerformer({ engine, artifacts, packages: createRedisPackages(redis, settings) }),
    cores: concurrency,
    logger,
  });

  let isClosing = false;
  async function report(): Promise<void> {
    const releases = engine.releases();
    for (const release of releases) if (release.ready) taker.take(release.id);
    await signIn(redis, id, { releases, fingerprint, confinement, concurrency });
    for (const release of releases) {
      if (release.ready || !(await redis.exists(wantedKey(release.id)))) continue;
      engine
        .open(release.id)
        .catch((err: unknown) => isClosing || logger.warn({ err }, 'cannot get a release'));
    }
  }
  const beat = (): Promise<void> => report().catch(() => {});
  const heartbeat = setInterval(beat, HEARTBEAT_MS);
  await beat();
  if (settings.precompile) {
    prepareCommonReleases(engine).catch(
      (err: unknown) => isClosing || logger.warn({ err }, 'gave up preparing the optimize modes'),
    );
  }

  return {
    id,
    async close() {
      isClosing = true;
      clearInterval(heartbeat);
      await signOut(redis, id).catch(() => {});
      await taker.close();
      redis.disconnect();
      await engine.close();
    },
  };
}
