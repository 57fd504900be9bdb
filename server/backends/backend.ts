// All that differs between one process and a fleet. local/ and redis/ each implement it.
import type { Confinement, ExecuteOptions } from '../engine/engine.ts';
import type { Job, JobKind, Outcomes } from '../jobs/job.ts';

export interface WorkersStatus {
  zigVersion: string;
  fingerprint: string;
  confinement: Confinement;
  /** The cores at work, over all workers. */
  concurrency: number;
}

export interface Workers {
  /** Throws a 503 while no job could be done. */
  status(): WorkersStatus;
  /** Starts the job at once. `onOutput` is called only where the work is done in this process. */
  perform<Kind extends JobKind>(job: Job<Kind>, options: ExecuteOptions): Promise<Outcomes[Kind]>;
  /** Builds what a first C or optimized program would otherwise wait for. */
  prepare(): Promise<void>;
}

/** Bounded in bytes. What was used least recently goes first. */
export interface BlobCache {
  get(key: string): Promise<Uint8Array | undefined>;
  /** Counts as a use. */
  has(key: string): Promise<boolean>;
  set(key: string, bytes: Uint8Array): Promise<void>;
}

/** Keeps each record for ever. */
export interface SnippetStore {
  get(id: string): Promise<string | undefined>;
  /** Resolves once the record is durable. Leaves an id that exists as it is. Throws a 507 when full. */
  add(id: string, record: string): Promise<void>;
}

export interface Allowance {
  /** Gives 0 if `client` may spend `points` now, or else the milliseconds until it may. */
  spend(client: string, points: number): Promise<number>;
}

export interface AllowanceOptions {
  name: string;
  points: number;
  seconds: number;
}

export interface Backend {
  workers: Workers;
  artifacts: BlobCache;
  /** What the compiler said of each program. */
  verdicts: BlobCache;
  snippets: SnippetStore;
  allowance(options: AllowanceOptions): Allowance;
  /** Set where this process compiles: what then keeps its compiler from the machine. */
  ownConfinement?: Confinement;
  close(): Promise<void>;
}

export const VERDICT_CACHE_BYTES = 32 * 1024 * 1024;
