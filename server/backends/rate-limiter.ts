import { RateLimiterRes, type RateLimiterMemory } from 'rate-limiter-flexible';
import type { RateLimiter } from './backend.ts';

export function rateLimiterOf(limiter: Pick<RateLimiterMemory, 'consume'>): RateLimiter {
  return {
    async spend(client, points) {
      try {
        await limiter.consume(client, points);
        return 0;
      } catch (rejection) {
        if (rejection instanceof RateLimiterRes) return Math.max(1, rejection.msBeforeNext);
        throw rejection;
      }
    },
  };
}
