import type { RaisedLimits } from '../../common/schema/limits.ts';
import type { Arch, AssemblyFunction } from '../../common/schema/assembly.ts';
import type { Diagnostic, Signature } from '../../common/schema/diagnostic.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { Project } from '../../common/schema/project.ts';
import type { Replayed, StepRange } from '../../common/schema/replay.ts';
import type { ReleaseStatus } from '../../common/schema/replies.ts';
import type { Result, Target } from '../../common/schema/result.ts';
import type { PackageSource } from '../packages/package.ts';
import type { LibraryPart } from '../source/read-library.ts';
import type { MirrorOptions } from '../install/mirrors.ts';
import type { Attempt } from './attempts.ts';

export interface Abortable {
  /** Aborting ends the work and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * `background` work is not waited for, so the one-time builds that only it needs are paused during other work.
 * `optional` work throws a 503 where it would wait for a download or such a build.
 */
export type Priority = 'background' | 'optional';

export interface CallOptions extends Abortable {
  priority?: Priority | undefined;
}

export interface Checked extends Target, Attempt {
  /** Whether the outcome is `done`. */
  ok: boolean;
  diagnostics: Diagnostic[];
  notices: string[];
  project?: Project;
  /** Of a project that is not `ok`: what a run of it gives. */
  failure?: Result;
}

export interface Compiled extends Checked {
  /** The artifact. It holds the program's files and notices, so running it needs nothing else. */
  wasm: Uint8Array<ArrayBuffer> | null;
}

export interface Inspected extends Checked {
  functions: Signature[];
}

export interface Assembled extends Checked {
  functions: AssemblyFunction[];
}

export interface Formatted extends Checked {
  /** Unchanged when `ok` is false. */
  source: string;
}

/** What can be asked about a program, and the answer to each. Jobs and caches take their kinds from here. */
export interface Answers {
  compile: Compiled;
  check: Checked;
  inspect: Inspected;
  assembly: Assembled;
  format: Formatted;
}

export type Question = keyof Answers;

/** What a question is about. With an `arch`, a check too is for Linux on that processor. */
export type Subject = Program & { arch?: Arch };

/** One method for each question. */
export type Answering<Options extends unknown[]> = {
  [Kind in Question]: (program: Subject, ...options: Options) => Promise<Answers[Kind]>;
};

export interface AnswerOptions extends CallOptions {
  /** Where a project's packages are. The engine fetches none. */
  packages?: PackageSource;
  /** The time that the job's earlier attempts took, before it waited for packages. */
  spentMs?: number | undefined;
}

export type Executed = Result & { replayed?: Replayed };

export interface ExecuteOptions extends Abortable {
  onOutput?: (stream: 'stdout' | 'stderr', bytes: Uint8Array) => void;
  /**
   * The stdin of a run whose input has none. It is called when the program first reads, and its chunks are
   * taken as the program asks for more. Waiting for one does not count towards the time limit.
   */
  openStdin?: () => AsyncIterable<Uint8Array>;
}

export interface EngineRunOptions extends ExecuteOptions {
  /** The steps of the run to give as `replayed`. */
  replay?: StepRange | undefined;
}

export type ReleaseState = Omit<ReleaseStatus, 'features'>;

/** A file of a release's std ("fmt.zig"), or a shard of the editor's index of it ("fmt"). */
export interface LibraryRequest {
  zig: string;
  part: LibraryPart;
  name: string;
}

/** How a kind of compile differs from that of a plain program. */
export interface Preparation extends Pick<Program, 'usize' | 'mode' | 'optimize' | 'libc'> {
  emit?: boolean;
  usesCImport?: boolean;
  usesAllOfStd?: boolean;
  isBuildScript?: boolean;
}

/** Whether the compiler is isolated from the rest of the machine, as tested at start-up. */
export interface Confinement {
  confined: boolean;
  /** What confines it, or why nothing does. */
  detail: string;
}

/**
 * Compiles and runs programs on this machine. It takes programs that passed the schema, starts each
 * call at once and keeps no answer: queueing and caching them is for its caller.
 */
export interface Engine extends Answering<[options?: AnswerOptions]> {
  /** Changes whenever the same program could give another artifact. Cache keys include it. */
  readonly fingerprint: string;
  readonly confinement: Confinement;
  /** The releases that it serves, newest first. A program's `zig` must name one exactly: `auto` is the caller's to settle. */
  releases(): ReleaseState[];
  /** Fetches and prepares a release, as its first use otherwise would. Throws a 503 if it is unavailable. */
  open(release: string, options?: CallOptions): Promise<void>;
  /** Null if there is no such file or shard. */
  library(request: LibraryRequest, options?: Abortable): Promise<string | null>;
  /** Runs an artifact in another process. `timings.compileMs` is left at 0. */
  execute(wasm: Uint8Array, input: Input, options?: EngineRunOptions): Promise<Executed>;
  /** Starts an executor ahead of need. */
  prepareExecutor(): void;
  /** Readies in the background what compiles of each kind need, in turn, their resident compilers included. */
  prepare(release: string, kinds: Preparation[]): Promise<void>;
  close(): Promise<void>;
}

export interface EngineOptions extends MirrorOptions {
  /** The ids of the releases to serve. Default: all. */
  releases?: string[] | undefined;
  /** Holds the prepared toolchain and the compilers' workspaces. Several processes may share it. */
  cacheDir?: string;
  /** The cores that one job may use. Default: all. */
  concurrency?: number;
  compileTimeoutMs?: number;
  compileMemoryBytes?: number;
  limits?: RaisedLimits;
  /** In place of `compileTimeoutMs`, for all of a project's steps. Default: `LIMITS.buildMs`, or the compile's limit if that is more. */
  buildTimeoutMs?: number;
  /** Whether programs may run without the launcher, where Node cannot start under it. */
  allowUnconfined?: boolean;
  /** For one program: it starts no resident compiler, and trusts a recent check of the release's files. */
  isOneShot?: boolean | undefined;
  /** Told of each slow one-time step, as it starts. */
  onProgress?: (step: string) => void;
}
