/** A call that cannot finish until another thread acts. It has had no effect yet, so it can be made again. */
export interface Wait {
  /** Infinity for no limit. */
  timeoutMs: number;
  errnoAtTimeout: number;
  /** Closing the socket does not end the wait, as on Linux. */
  socket?: { isClosed: boolean };
}

/** Leaves the import in progress. What follows depends on whether the program has other threads. */
export type Block = (wait: Wait) => never;
