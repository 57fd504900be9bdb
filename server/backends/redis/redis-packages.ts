import type { Redis } from 'ioredis';
import { MIB } from '../../../common/schema/limits.ts';
import { createPackageStore, type PackageStore } from '../../packages/package-store.ts';
import type { Settings } from '../../support/settings.ts';
import { createRedisCache } from './redis-cache.ts';
import { createRedisSnippets } from './redis-snippets.ts';

/** API nodes fill it and workers read it, so a worker needs no way out to the network. */
export const createRedisPackages = (
  redis: Redis,
  { packageCacheMib, dataDir, snippetQuotaMib }: Settings,
): PackageStore =>
  createPackageStore({
    cache: createRedisCache({ redis, name: 'packages', maxBytes: packageCacheMib * MIB }),
    durable: createRedisSnippets({ redis, dataDir, quotaBytes: snippetQuotaMib * MIB }),
  });
