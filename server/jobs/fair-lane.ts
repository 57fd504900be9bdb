import { refusal, unavailable } from '../support/refusal.ts';
import type { LaneShape } from './lanes.ts';

export interface FairLaneOptions extends LaneShape {
  cores(): number;
  maxWaiting: number;
  maxWaitMs: number;
  onChange?(counts: { waiting: number; running: number }): void;
}

export interface Ticket {
  client: string;
  signal?: AbortSignal;
}

export interface FairLane {
  /** Calls `work` in the client's turn. Throws a 429 or a 503 when there is no room or no turn in time. */
  run<T>(ticket: Ticket, work: () => Promise<T>): Promise<T>;
  isIdle(): boolean;
}

interface Account {
  waiting: Set<() => void>;
  running: number;
  lastTurn: number;
}

/** What one client may have waiting once the lane is half full: enough for the variants of one comparison. */
const CROWDED_SHARE = 4;

/** Clients take turns, and none can take the last places in the queue or the last slots. */
export function createFairLane(options: FairLaneOptions): FairLane {
  const { slowAfterMs, slotsPerCore, maxWaiting, maxWaitMs } = options;
  const accounts = new Map<string, Account>();
  const counts = { waiting: 0, running: 0, quick: 0 };
  let turn = 0;

  function admit(client: string): Account {
    const account = accounts.get(client) ?? { waiting: new Set(), running: 0, lastTurn: turn };
    const share = Math.ceil(maxWaiting / 4);
    const limit = counts.waiting * 2 >= maxWaiting ? Math.min(share, CROWDED_SHARE) : share;
    if (account.waiting.size >= limit) {
      const detail = `Too many of your requests are waiting; the limit is ${limit}. Let some finish first.`;
      throw refusal(429, detail, { retryAfterMs: 1000 });
    }
    if (counts.waiting >= maxWaiting)
      throw unavailable(`The server is busy: its queue of ${maxWaiting} is full.`);
    accounts.set(client, account);
    return account;
  }

  function nextAccount(): Account | undefined {
    const cores = options.cores();
    if (counts.quick >= cores || counts.running >= cores * slotsPerCore) return undefined;
    let best: Account | undefined;
    for (const account of accounts.values()) {
      if (account.waiting.size === 0 || account.running >= cores * (slotsPerCore - 1)) continue;
      if (!best || (account.running - best.running || account.lastTurn - best.lastTurn) < 0) best = account;
    }
    return best;
  }

  function advance(): void {
    for (let account = nextAccount(); account; account = nextAccount()) {
      const [start] = account.waiting;
      account.running++;
      account.lastTurn = ++turn;
      counts.running++;
      counts.quick++;
      start!();
    }
    options.onChange?.(counts);
  }

  function awaitTurn(account: Account, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (settle: () => void): void => {
        account.waiting.delete(start);
        counts.waiting--;
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
        settle();
      };
      const start = (): void => leave(resolve);
      const onAbort = (): void => leave(() => reject(signal?.reason));
      const tooLong = `The server is busy: the request had no turn within ${maxWaitMs / 1000} s.`;
      const timer = setTimeout(() => leave(() => reject(unavailable(tooLong))), maxWaitMs);
      signal?.addEventListener('abort', onAbort);
      account.waiting.add(start);
      counts.waiting++;
      advance();
    });
  }

  async function occupy<T>(account: Account, work: () => Promise<T>): Promise<T> {
    let quick = true;
    const timer = setTimeout(() => {
      quick = false;
      counts.quick--;
      advance();
    }, slowAfterMs);
    try {
      return await work();
    } finally {
      clearTimeout(timer);
      if (quick) counts.quick--;
      counts.running--;
      account.running--;
    }
  }

  return {
    async run({ client, signal }, work) {
      signal?.throwIfAborted();
      const account = admit(client);
      try {
        await awaitTurn(account, signal);
        return await occupy(account, work);
      } finally {
        const isUnused = account.running === 0 && account.waiting.size === 0;
        if (isUnused && accounts.get(client) === account) accounts.delete(client);
        advance();
      }
    },
    isIdle: () => accounts.size === 0,
  };
}
