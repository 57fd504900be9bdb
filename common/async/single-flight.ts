export type SingleFlight<T> = (
  key: string,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
) => Promise<T>;

interface Flight<T> {
  outcome: Promise<T>;
  controller: AbortController;
  passengers: number;
}

/** Callers with the same key share one piece of work, which is aborted when the last of them leaves. */
export function createSingleFlight<T>(): SingleFlight<T> {
  const flights = new Map<string, Flight<T>>();

  return async (key, signal, work) => {
    signal?.throwIfAborted();
    let flight = flights.get(key);
    if (!flight) {
      const controller = new AbortController();
      flight = { controller, outcome: work(controller.signal), passengers: 0 };
      flights.set(key, flight);
    }
    flight.passengers++;
    const { outcome } = flight;
    let onAbort = (): void => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        onAbort = () => reject(signal?.reason);
        signal?.addEventListener('abort', onAbort);
        outcome.then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener('abort', onAbort);
      if (--flight.passengers === 0) {
        flights.delete(key);
        if (signal?.aborted) flight.controller.abort(signal.reason);
      }
    }
  };
}
