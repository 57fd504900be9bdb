import { ApiError } from '../../client/index.ts';
import { sleep } from './abortable.ts';

const ATTEMPTS = 4;
const LONGEST_WAIT_MS = 60_000;

export interface Patience {
  /** Makes a request once the server wants it, and again if the server answers with Retry-After. */
  ask<Reply>(request: () => Promise<Reply>, signal?: AbortSignal): Promise<Reply>;
  /** How much longer the server has asked to be left alone. */
  waitMs(): number;
}

/** One Retry-After holds back every request, since the server's limit is on the client as a whole. */
export function createPatience(): Patience {
  let notBefore = 0;
  const waitMs = (): number => Math.max(0, notBefore - performance.now());

  async function ask<Reply>(request: () => Promise<Reply>, signal?: AbortSignal): Promise<Reply> {
    for (let attempt = 1; ; attempt++) {
      while (waitMs() > 0) await sleep(waitMs(), signal);
      try {
        return await request();
      } catch (error) {
        const wait = error instanceof ApiError ? error.retryAfterMs : undefined;
        if (!wait || wait > LONGEST_WAIT_MS) throw error;
        notBefore = Math.max(notBefore, performance.now() + wait);
        if (attempt === ATTEMPTS) throw error;
      }
    }
  }

  return { ask, waitMs };
}
