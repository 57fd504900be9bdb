import type { RateLimiter, RateLimiterOptions } from '../backend.ts';

/** Its library is loaded on first use, since the command line shares this backend and limits nobody. */
export function createMemoryRateLimiter({ points, seconds }: RateLimiterOptions): RateLimiter {
  async function load(): Promise<RateLimiter> {
    const { RateLimiterMemory } = await import('rate-limiter-flexible');
    const { rateLimiterOf } = await import('../rate-limiter.ts');
    return rateLimiterOf(new RateLimiterMemory({ points, duration: seconds }));
  }
  let limiter: Promise<RateLimiter> | undefined;
  return { spend: async (client, spent) => (await (limiter ??= load())).spend(client, spent) };
}
