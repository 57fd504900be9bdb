import type { Redis } from 'ioredis';
import type { Logger } from '../../support/logger.ts';
import { chargeFor } from '../../support/disk-blocks.ts';
import { quotaReached, storeFull } from '../snippet-quota.ts';
import type { SnippetStore } from '../backend.ts';
import { readSnippetFile } from '../local/file-snippets.ts';
import { isOutOfSpace, PREFIX, redisFailed } from './connection.ts';

const RECORDS = `${PREFIX}:snippets:records`;
const USED_BYTES = `${PREFIX}:snippets:bytes`;

const ADD = `
  local id, record, charge, quota = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
  if redis.call('HEXISTS', KEYS[1], id) == 1 then return 1 end
  if tonumber(redis.call('GET', KEYS[2]) or 0) + charge > quota then return 0 end
  redis.call('HSET', KEYS[1], id, record)
  redis.call('INCRBY', KEYS[2], charge)
  return 1`;

const DURABLE = { appendonly: 'yes', appendfsync: 'always', 'maxmemory-policy': 'noeviction' };

/** Links that the server gave out before it moved to Redis are still read from `dataDir`. */
export function createRedisSnippets({
  redis,
  dataDir,
  quotaBytes,
}: {
  redis: Redis;
  dataDir: string;
  quotaBytes: number;
}): SnippetStore {
  return {
    get: async (id) =>
      (await redis.hget(RECORDS, id).catch(redisFailed)) ??
      readSnippetFile(dataDir, id).catch(() => undefined),
    async add(id, record) {
      const charge = chargeFor(Buffer.byteLength(record));
      const added = await redis
        .eval(ADD, 2, RECORDS, USED_BYTES, id, record, charge, quotaBytes)
        .catch((cause) => {
          if (isOutOfSpace(cause)) throw storeFull('Redis is out of memory or disk space', cause);
          redisFailed(cause);
        });
      if (!added) throw quotaReached(quotaBytes);
    },
  };
}

export async function warnUnlessDurable(redis: Redis, logger: Logger): Promise<void> {
  for (const [name, wanted] of Object.entries(DURABLE)) {
    // A managed Redis may not show its configuration.
    const reply = await redis.config('GET', name).catch(() => ({}));
    const actual = Object.values(reply as object).at(-1);
    if (actual !== undefined && actual !== wanted) {
      logger.warn(`Redis can lose shared snippets: its ${name} is ${actual}, and should be ${wanted}`);
    }
  }
}
