import { once } from 'node:events';
import net from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { ApiError } from '../../../client/api-error.ts';
import type { Logger } from '../../support/logger.ts';
import { unavailable } from '../../support/refusal.ts';
import { dropWhenSilent } from './watchdog.ts';

export const PREFIX = 'zigpen';
const RECONNECT_MS = 500;
const CONNECT_MS = 5000;

/** What a primary says once it has been demoted. Its address may lead to the new one by now. */
const isDemoted = (error: unknown): boolean => /\b(?:READONLY|UNBLOCKED|MASTERDOWN)\b/.test(String(error));

type RetryPolicy = Pick<
  RedisOptions,
  'enableOfflineQueue' | 'maxRetriesPerRequest' | 'commandTimeout' | 'socketTimeout' | 'reconnectOnError'
>;

/** A request should hear at once that Redis is away, so commands are neither queued nor retried. */
const FAIL_FAST: RetryPolicy = {
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
  commandTimeout: 10_000,
  reconnectOnError: isDemoted,
};

const RECONNECT_AND_RESEND = 2;

/** BullMQ's workers must wait for Redis to come back. */
export const RETRY_FOREVER: RetryPolicy = {
  maxRetriesPerRequest: null,
  // For BullMQ's own copies of the connection, which have no watchdog and block for up to 10 s.
  socketTimeout: 15_000,
  reconnectOnError: (error) => isDemoted(error) && RECONNECT_AND_RESEND,
};

/** The connections whose last probe met a replica. */
const onReplica = new WeakSet<Redis>();

/** A write that changes nothing, so that a replica is noticed before a request meets it. */
const probeWrites = (redis: Redis): Promise<unknown> =>
  redis.del(`${PREFIX}:probe`).then(
    () => onReplica.delete(redis),
    (error: unknown) => isDemoted(error) && onReplica.add(redis),
  );

/** Node sends no server name unless it is given one, and hosted Redis routes by it. An address is no name. */
function tlsFor(url: string): Pick<RedisOptions, 'tls'> {
  const { protocol, hostname } = new URL(url);
  const isName = !hostname.startsWith('[') && !net.isIP(hostname);
  return protocol === 'rediss:' ? { tls: isName ? { servername: hostname } : {} } : {};
}

/** Reconnects for ever, and logs each outage once. */
export function connect(url: string, logger: Logger, retryPolicy = FAIL_FAST, probe = probeWrites): Redis {
  const redis = new Redis(url, {
    ...retryPolicy,
    ...tlsFor(url),
    connectTimeout: CONNECT_MS,
    retryStrategy: () => RECONNECT_MS,
    autoResubscribe: false,
  });
  dropWhenSilent(redis, probe);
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

/** Listens on a connection of its own, which follows `leader` to whichever server that reconnects to. */
export function subscribe(
  { url, logger, leader }: { url: string; logger: Logger; leader: Redis },
  channel: string,
  onMessage: (message: string) => void,
): Redis {
  const subscriber = connect(url, logger, FAIL_FAST, (redis) => redis.ping());
  leader.on('close', () => subscriber.status === 'ready' && subscriber.stream.destroy());
  subscriber.on('ready', () => void subscriber.subscribe(channel).catch(() => {}));
  subscriber.on('message', (_channel, message) => onMessage(message));
  return subscriber;
}

export const isOutOfSpace = (error: unknown): boolean => /\b(?:OOM|MISCONF)\b/.test(String(error));

export const isUsable = (redis: Redis): boolean => redis.status === 'ready' && !onReplica.has(redis);

export const redisAway = (): ApiError => unavailable('The server cannot reach Redis.');

const redisDemoted = (): ApiError => unavailable('Redis has become a read-only replica.');

export function assertUsable(redis: Redis): void {
  if (!isUsable(redis)) throw onReplica.has(redis) ? redisDemoted() : redisAway();
}

export function redisFailed(cause: unknown): never {
  if (cause instanceof ApiError) throw cause;
  if (isOutOfSpace(cause)) throw unavailable('Redis is out of memory or disk space.', cause);
  if (isDemoted(cause)) throw redisDemoted();
  throw (cause as Error).name === 'ReplyError' ? unavailable('Redis refused a command.', cause) : redisAway();
}
