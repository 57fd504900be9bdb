import type { Redis } from 'ioredis';
import type { BlobCache } from '../../support/blob-cache.ts';
import { ENTRY_OVERHEAD } from '../local/memory-cache.ts';
import { PREFIX, redisFailed } from './connection.ts';

// Redis may not evict for us: that would drop jobs and snippets too. So the scripts keep the bound.
const PRELUDE = `
  local blobs, uses, totals, key = KEYS[1], KEYS[2], KEYS[3], ARGV[1]
  local function use() redis.call('ZADD', uses, redis.call('HINCRBY', totals, 'clock', 1), key) end`;

const USE = `${PRELUDE}
  if redis.call('HEXISTS', blobs, key) == 0 then return false end
  use()
  if ARGV[2] == 'read' then return redis.call('HGET', blobs, key) end
  return 1`;

const SET = `${PRELUDE}
  local blob, limit = ARGV[2], tonumber(ARGV[3])
  if #blob + ${ENTRY_OVERHEAD} > limit then return end
  if redis.call('HSETNX', blobs, key, blob) == 0 then return use() end
  use()
  local total = redis.call('HINCRBY', totals, 'bytes', #blob + ${ENTRY_OVERHEAD})
  while total > limit do
    local oldest = redis.call('ZPOPMIN', uses)[1]
    total = redis.call('HINCRBY', totals, 'bytes', -redis.call('HSTRLEN', blobs, oldest) - ${ENTRY_OVERHEAD})
    redis.call('HDEL', blobs, oldest)
  end`;

export function createRedisCache({
  redis,
  name,
  maxBytes,
}: {
  redis: Redis;
  name: string;
  maxBytes: number;
}): BlobCache {
  const keys = ['blobs', 'uses', 'totals'].map((part) => `${PREFIX}:${name}:${part}`);
  const run = (script: string, ...args: (string | Buffer | number)[]): Promise<unknown> =>
    redis.callBuffer('EVAL', script, keys.length, ...keys, ...args).catch(redisFailed);
  return {
    get: async (key) => ((await run(USE, key, 'read')) as Buffer | null) ?? undefined,
    has: async (key) => (await run(USE, key)) !== null,
    set: async (key, bytes) => void (await run(SET, key, Buffer.from(bytes), maxBytes)),
  };
}
