import { formatBytes, MIB } from '../../common/schema/limits.ts';
import type { RateLimiterOptions, Backend } from '../backends/backend.ts';
import { refusal } from '../support/refusal.ts';
import type { Settings } from '../support/settings.ts';

const SHARED_BYTES_A_DAY = 32 * MIB;

type Limit = (client: string, points: number) => Promise<void>;

/** Each throws a 429 once the client has spent its allowance. */
export interface RateLimits {
  requests: Limit;
  /** Keeps one client from filling the snippet store, which never evicts. */
  sharedBytes: Limit;
}

export function createRateLimits({
  backend,
  settings,
}: {
  backend: Backend;
  settings: Settings;
}): RateLimits {
  function limit(options: RateLimiterOptions, described: string): Limit {
    if (settings.rateLimit === 0) return async () => {};
    const limiter = backend.rateLimiter(options);
    return async (client, points) => {
      const retryAfterMs = await limiter.spend(client, points);
      if (retryAfterMs === 0) return;
      const detail = `You have reached the rate limit of ${described}. Try again in ${Math.ceil(retryAfterMs / 1000)} s.`;
      throw refusal(429, detail, { retryAfterMs });
    };
  }
  return {
    requests: limit(
      { name: 'requests', points: settings.rateLimit, seconds: 60 },
      `${settings.rateLimit} requests a minute`,
    ),
    sharedBytes: limit(
      { name: 'shared', points: SHARED_BYTES_A_DAY, seconds: 24 * 60 * 60 },
      `${formatBytes(SHARED_BYTES_A_DAY)} of snippets a day`,
    ),
  };
}
