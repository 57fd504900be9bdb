import { formatBytes } from '../../common/schema/limits.ts';
import type { Input } from '../../common/schema/program.ts';
import type { Artifact } from '../../common/schema/replies.ts';
import type { StepRange } from '../../common/schema/replay.ts';
import { findRelease } from '../../releases/table.ts';
import type {
  Answers,
  Checked,
  Engine,
  Executed,
  ExecuteOptions,
  LibraryRequest,
  Priority,
  Question,
  ReleaseState,
  Subject,
} from '../engine/engine.ts';
import type { PackageSource } from '../packages/package.ts';
import { sha256 } from '../support/content-hash.ts';
import { refusal } from '../support/refusal.ts';
import type { BlobCache } from '../support/blob-cache.ts';

/** A unit of the queue. It and its outcome are plain JSON, so that they can cross to another machine. */
export type Job =
  | ({ kind: 'library' } & LibraryRequest)
  | { kind: Question; program: Subject; spentMs?: number | undefined; priority?: Priority | undefined }
  | { kind: 'execute'; artifactId: string; input: Input; replay?: StepRange | undefined };

export interface JobResults extends Omit<Answers, 'compile'> {
  compile: Checked & { artifact: Omit<Artifact, 'url'> | null };
  /** Null when the artifact has left the cache. */
  execute: Executed | null;
  library: string | null;
}

/** Starts a job at once. `onOutput` and `openStdin` are called only where the work is done in this process. */
export type Perform = <Kind extends Job['kind']>(
  job: Job & { kind: Kind },
  options: ExecuteOptions,
) => Promise<JobResults[Kind]>;

export interface WorkersStatus extends Pick<Engine, 'fingerprint' | 'confinement'> {
  /** The releases that some worker serves, newest first. */
  releases: ReleaseState[];
  /** The cores at work, over all workers. */
  concurrency: number;
}

/** Where jobs are done: in this process, or in a fleet. */
export interface Workers {
  /** Throws a 503 while no job could be done. */
  status(): WorkersStatus;
  perform: Perform;
  /** Resolves once some worker has the release. Throws a 503 if none can get it. */
  open: Engine['open'];
  /** Builds what a first C or optimized program would otherwise wait for. */
  prepare(): Promise<void>;
}

/** The id of the release that a job needs. A run needs none, since an artifact holds all of itself. */
export const releaseOf = (job: Job): string | undefined =>
  job.kind === 'execute' ? undefined : findRelease(job.kind === 'library' ? job.zig : job.program.zig)!.id;

export interface PerformerParts {
  engine: Engine;
  artifacts: BlobCache;
  packages: PackageSource;
}

/** Does jobs on this machine's engine. */
export function createPerformer({ engine, artifacts, packages }: PerformerParts): Perform {
  async function perform(job: Job, options: ExecuteOptions): Promise<JobResults[Job['kind']]> {
    if (job.kind === 'execute') {
      const wasm = await artifacts.get(job.artifactId);
      return wasm ? engine.execute(wasm, job.input, { ...options, replay: job.replay }) : null;
    }
    if (job.kind === 'library') return engine.library(job, options);
    const call = { ...options, packages, spentMs: job.spentMs, priority: job.priority };
    if (job.kind !== 'compile') return engine[job.kind](job.program, call);
    const { wasm, ...checked } = await engine.compile(job.program, call);
    if (!wasm) return { ...checked, artifact: null };
    const id = sha256(wasm);
    await artifacts.set(id, wasm);
    if (await artifacts.has(id)) return { ...checked, artifact: { id, bytes: wasm.length } };
    throw refusal(507, `The artifact, of ${formatBytes(wasm.length)}, does not fit in this server's cache.`);
  }
  return perform as Perform;
}
