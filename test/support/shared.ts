import { inject } from 'vitest';

declare module 'vitest' {
  interface ProvidedContext {
    /** Whether this process goes on to other test files: see vitest.config.ts. */
    isShared?: boolean;
  }
}

/**
 * Gives a function that starts something costly once for all the files of a vitest worker. Closing what it gives then
 * does nothing, and the thing ends with the worker. In a file with a process to itself, each call starts another.
 */
export function sharedInWorker<Thing extends { close(): Promise<void> }>(start: () => Promise<Thing>) {
  let started: Promise<Thing> | undefined;
  return async (): Promise<Thing> =>
    inject('isShared') ? { ...(await (started ??= start())), close: async () => {} } : start();
}
