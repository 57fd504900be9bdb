import type { Redis } from 'ioredis';

const CHECK_MS = 500;
const SILENT_CHECKS = 6;

/**
 * Keeps a probe under way, and drops a connection on which nothing has moved for 3 s, so that it reconnects.
 * ioredis's `socketTimeout` would also fire on a long upload, or after this process itself was held up.
 */
export function dropWhenSilent(redis: Redis, probe: (redis: Redis) => Promise<unknown>): void {
  redis.on('connect', () => {
    const { stream } = redis;
    let [read, unsent] = [0, 0];
    let silentChecks = 0;
    let isProbing = false;

    function sendProbe(): void {
      if (isProbing || redis.status !== 'ready') return;
      isProbing = true;
      void probe(redis)
        .catch(() => {})
        .then(() => (isProbing = false));
    }

    const timer = setInterval(() => {
      const hasMoved = stream.bytesRead > read || stream.writableLength < unsent;
      [read, unsent] = [stream.bytesRead, stream.writableLength];
      silentChecks = hasMoved ? 0 : silentChecks + 1;
      if (silentChecks < SILENT_CHECKS) sendProbe();
      else stream.destroy(new Error(`Redis has been silent for ${(SILENT_CHECKS * CHECK_MS) / 1000} s.`));
    }, CHECK_MS).unref();
    redis.on('ready', sendProbe);
    stream.once('close', () => {
      clearInterval(timer);
      redis.off('ready', sendProbe);
    });
  });
}
