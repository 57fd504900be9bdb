import { refusalOf } from '../../client/api-error.ts';
import { sleep } from '../../common/async/abortable.ts';

const ATTEMPTS = 4;
const LONGEST_WAIT_MS = 60_000;

/**
 * A `fetch` that obeys Retry-After, and `waitMs`, which says how long it will still wait. One such reply
 * holds back every request, since the server limits the client as a whole.
 */
export function createRetry(): { fetch: typeof fetch; waitMs(): number } {
  let notBefore = 0;
  const waitMs = (): number => Math.max(0, notBefore - performance.now());
  return {
    waitMs,
    async fetch(url, init) {
      for (let attempt = 1; ; attempt++) {
        while (waitMs() > 0) await sleep(waitMs(), init?.signal ?? undefined);
        const response = await fetch(url, init);
        const wait = response.ok ? 0 : (await refusalOf(response.clone())).retryAfterMs;
        if (!wait || wait > LONGEST_WAIT_MS) return response;
        notBefore = Math.max(notBefore, performance.now() + wait);
        if (attempt === ATTEMPTS) return response;
      }
    },
  };
}
