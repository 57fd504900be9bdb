// All that differs between one process and a fleet. local/ and redis/ each implement it.
import type { Confinement } from '../engine/engine.ts';
import type { JobResources } from '../jobs/result-cache.ts';

/** Keeps each record for ever. */
export interface SnippetStore {
  get(id: string): Promise<string | undefined>;
  /** Resolves once the record is durable. Leaves an id that exists as it is. Throws a 507 when full. */
  add(id: string, record: string): Promise<void>;
}

export interface RateLimiter {
  /** Gives 0 if `client` may spend `points` now, or else the milliseconds until it may. */
  spend(client: string, points: number): Promise<number>;
}

export interface RateLimiterOptions {
  name: string;
  points: number;
  seconds: number;
}

export interface Backend extends JobResources {
  snippets: SnippetStore;
  rateLimiter(options: RateLimiterOptions): RateLimiter;
  /** How the compiler is confined. It is set only if this process compiles. */
  ownConfinement?: Confinement;
  close(): Promise<void>;
}

export const RESULT_CACHE_BYTES = 32 * 1024 * 1024;
