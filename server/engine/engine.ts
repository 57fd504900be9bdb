import type { Diagnostic, Signature } from '../../common/schema/diagnostic.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { Result, Target } from '../../common/schema/result.ts';

export interface Abortable {
  /** Aborting ends the work and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Checked extends Target {
  ok: boolean;
  diagnostics: Diagnostic[];
  notices: string[];
  /** Set when a time or memory limit ended the compiler. Another try may pass, so do not cache it. */
  interrupted?: true;
}

export interface Compiled extends Checked {
  /** The artifact. It holds the program's files and notices, so running it needs nothing else. */
  wasm: Uint8Array<ArrayBuffer> | null;
}

export interface Inspected extends Checked {
  functions: Signature[];
}

export interface Formatted extends Omit<Checked, 'notices' | 'usize'> {
  /** Unchanged when `ok` is false. */
  source: string;
}

/** What can be asked about a program, and the answer to each. Jobs and caches take their kinds from here. */
export interface Answers {
  compile: Compiled;
  check: Checked;
  inspect: Inspected;
  format: Formatted;
}

export type Question = keyof Answers;

/** One method for each question. */
export type Answering<Options extends unknown[]> = {
  [Kind in Question]: (program: Program, ...options: Options) => Promise<Answers[Kind]>;
};

export interface ExecuteOptions extends Abortable {
  onOutput?: (stream: 'stdout' | 'stderr', bytes: Uint8Array) => void;
}

/** Whether the compiler is kept from the rest of the machine, as tested at start-up. */
export interface Confinement {
  confined: boolean;
  /** What holds it, or why nothing does. */
  detail: string;
}

/**
 * Compiles and runs programs on this machine. It takes programs that passed the schema, starts each
 * call at once and remembers no result: queueing and caching are its caller's.
 */
export interface Engine extends Answering<[options?: Abortable]> {
  readonly zigVersion: string;
  /** Changes whenever the same program could give another artifact. Cache keys include it. */
  readonly fingerprint: string;
  readonly confinement: Confinement;
  /** Runs an artifact in another process. `timings.compileMs` is left at 0. */
  execute(wasm: Uint8Array, input: Input, options?: ExecuteOptions): Promise<Result>;
  /** Builds, once per machine, what a first C program would otherwise wait a minute for. */
  prepareLibc(): Promise<void>;
  /** The same for every kind of program, and starts the resident compilers. */
  prepareAll(): Promise<void>;
  close(): Promise<void>;
}

export interface EngineOptions {
  /** Holds the prepared toolchain and the compilers' workspaces. Several processes may share it. */
  cacheDir?: string;
  compileTimeoutMs?: number;
  compileMemoryBytes?: number;
  /** False compiles every program in a fresh process. Default: true. */
  residentCompilers?: boolean;
  /** Told of each slow one-time step, as it starts. */
  onProgress?: (step: string) => void;
}
