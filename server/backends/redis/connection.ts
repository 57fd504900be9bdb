import { once } from 'node:events';
import { Redis, type RedisOptions } from 'ioredis';
import { ApiError } from '../../../client/api-error.ts';
import type { Logger } from '../../support/logger.ts';
import { unavailable } from '../../support/refusal.ts';

export const PREFIX = 'zigpen';
const RECONNECT_MS = 500;

/** A request should hear at once that Redis is away, so commands are neither queued nor retried. */
const FAIL_FAST = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 10_000 };

/** BullMQ's workers must wait for Redis to come back. */
export const RETRY_FOREVER = { maxRetriesPerRequest: null };

/** Reconnects for ever, and logs each outage once. */
export function connect(
  url: string,
  logger: Logger,
  options: Pick<RedisOptions, 'maxRetriesPerRequest'> = FAIL_FAST,
): Redis {
  const redis = new Redis(url, { ...options, retryStrategy: () => RECONNECT_MS, autoResubscribe: false });
  let isDown = false;
  redis.on('error', (err) => {
    if (!isDown) logger.warn({ err }, 'cannot reach Redis');
    isDown = true;
  });
  redis.on('ready', () => {
    if (isDown) logger.info('reached Redis');
    isDown = false;
  });
  return redis;
}

/** Waits for the first attempt to connect, whichever way it ends. */
export const firstAttempt = (redis: Redis): Promise<unknown> =>
  redis.status === 'ready' ? Promise.resolve() : once(redis, 'ready').catch(() => {});

export function subscribe(
  url: string,
  logger: Logger,
  channel: string,
  onMessage: (message: string) => void,
): Redis {
  const subscriber = connect(url, logger);
  subscriber.on('ready', () => void subscriber.subscribe(channel).catch(() => {}));
  subscriber.on('message', (_channel, message) => onMessage(message));
  return subscriber;
}

export const isOutOfSpace = (error: unknown): boolean => /\b(?:OOM|MISCONF)\b/.test(String(error));

export const redisAway = (): ApiError => unavailable('The server cannot reach Redis.');

export function redisFailed(cause: unknown): never {
  if (cause instanceof ApiError) throw cause;
  if (isOutOfSpace(cause)) throw unavailable('Redis is out of memory or disk space.', cause);
  throw (cause as Error).name === 'ReplyError' ? unavailable('Redis refused a command.', cause) : redisAway();
}
