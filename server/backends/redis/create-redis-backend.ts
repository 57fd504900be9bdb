import { RateLimiterRedis } from 'rate-limiter-flexible';
import { MIB } from '../../../common/schema/limits.ts';
import type { Logger } from '../../support/logger.ts';
import type { Settings } from '../../support/settings.ts';
import { rateLimiterOf } from '../rate-limiter.ts';
import { RESULT_CACHE_BYTES, type Backend } from '../backend.ts';
import { connect, PREFIX, redisFailed } from './connection.ts';
import { createRedisCache } from './redis-cache.ts';
import { createRedisPackages } from './redis-packages.ts';
import { createRedisSnippets, warnUnlessDurable } from './redis-snippets.ts';
import { createRemoteWorkers } from './remote-workers.ts';

/** An API node of a fleet. It starts even while Redis is away, and answers 503 until it is back. */
export async function createRedisBackend({
  url,
  settings,
  logger,
}: {
  url: string;
  settings: Settings;
  logger: Logger;
}): Promise<Backend> {
  const redis = connect(url, logger);
  redis.once('ready', () => void warnUnlessDurable(redis, logger));
  const workers = await createRemoteWorkers({ url, redis, logger, settings });
  return {
    workers,
    artifacts: createRedisCache({ redis, name: 'artifacts', maxBytes: settings.artifactCacheMib * MIB }),
    // The keys keep the names that a running fleet has, or what is under the old ones would never be evicted.
    compileResults: createRedisCache({ redis, name: 'verdicts', maxBytes: RESULT_CACHE_BYTES }),
    snippets: createRedisSnippets({
      redis,
      dataDir: settings.dataDir,
      quotaBytes: settings.snippetQuotaMib * MIB,
    }),
    packages: createRedisPackages(redis, settings),
    rateLimiter({ name, points, seconds }) {
      const keyPrefix = `${PREFIX}:allowance:${name}`;
      const { spend } = rateLimiterOf(
        new RateLimiterRedis({ storeClient: redis, keyPrefix, points, duration: seconds }),
      );
      return { spend: (client, spent) => spend(client, spent).catch(redisFailed) };
    },
    async close() {
      workers.close();
      redis.disconnect();
    },
  };
}
