import { unlessAborted } from './abortable.ts';

export type SingleFlight<T> = (
  key: string,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
) => Promise<T>;

/** Callers with the same key share one piece of work, which is aborted when the last of them leaves. */
export function createSingleFlight<T>(): SingleFlight<T> {
  const flights = new Map<string, { outcome: Promise<T>; controller: AbortController; callers: number }>();

  return async (key, signal, work) => {
    signal?.throwIfAborted();
    let flight = flights.get(key);
    if (!flight) {
      const controller = new AbortController();
      flight = { controller, outcome: work(controller.signal), callers: 0 };
      flights.set(key, flight);
    }
    flight.callers++;
    try {
      return await unlessAborted(flight.outcome, signal);
    } finally {
      if (--flight.callers === 0) {
        flights.delete(key);
        if (signal?.aborted) flight.controller.abort(signal.reason);
      }
    }
  };
}
