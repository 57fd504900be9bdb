import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { ROOT_FILE } from '../../common/schema/file-names.ts';
import type { Program } from '../../common/schema/program.ts';
import { isFinal } from '../engine/attempts.ts';
import type { Question } from '../engine/engine.ts';
import type { BlobCache } from '../support/blob-cache.ts';
import type { Job, JobResults, Workers } from './job.ts';
import type { PackageStore } from '../packages/package-store.ts';
import { hashJson } from '../support/content-hash.ts';
import type { Metrics } from '../support/metrics.ts';
import type { Caller } from './job-queue.ts';
import { createSingleFlight } from '../../common/async/single-flight.ts';

/** What a backend provides for doing jobs. */
export interface JobResources {
  workers: Workers;
  artifacts: BlobCache;
  /** The cached answers about programs. */
  compileResults: BlobCache;
  packages: PackageStore;
}

type CachedKind = Exclude<Job['kind'], 'execute'>;
type Reply = JobResults[CachedKind];

export type Submit = <Kind extends CachedKind>(
  job: Job & { kind: Kind },
  caller: Caller,
) => Promise<JobResults[Kind]>;

/** One spelling for programs that mean the same, so that they share a cache entry. */
export function normalize(kind: Question, { source, coverage, fail, ...program }: Program): Program {
  const files = source === undefined ? program.files : { [ROOT_FILE]: source, ...program.files };
  const { optimize = 'Debug', modules = {}, flow = false, values = false } = program;
  return kind === 'format'
    ? { ...program, source }
    : {
        ...program,
        files,
        optimize,
        modules,
        flow: flow && kind === 'compile',
        values: values && kind === 'compile',
        ...(kind === 'compile' && coverage && { coverage }),
        ...(kind === 'compile' && fail && { fail }),
      };
}

/** Does each job once, however many ask for it at the same time or later. */
export function cacheResults(backend: JobResources, submit: Submit, metrics?: Metrics): Submit {
  const share = createSingleFlight<Reply>();

  async function recall(key: string): Promise<Reply | undefined> {
    const bytes = await backend.compileResults.get(key);
    if (!bytes) return undefined;
    const reply: Reply = JSON.parse(utf8Decode(bytes));
    const artifact = reply && typeof reply === 'object' && 'artifact' in reply && reply.artifact;
    return artifact && !(await backend.artifacts.has(artifact.id)) ? undefined : reply;
  }

  async function find(key: string, job: Job & { kind: CachedKind }, caller: Caller): Promise<Reply> {
    const known = await recall(key);
    metrics?.lookups.inc({ result: known === undefined ? 'miss' : 'hit' });
    if (known !== undefined) return known;
    const reply = await submit<CachedKind>(job, caller);
    if (reply === null || typeof reply === 'string' || isFinal(reply))
      await backend.compileResults.set(key, utf8Encode(JSON.stringify(reply)));
    return reply;
  }

  return async (job, { client, signal, priority }) => {
    const key = hashJson([backend.workers.status().fingerprint, job]);
    // Whoever waits must not share a job that gives way, or gives up.
    const reply = await share(`${priority} ${key}`, signal, (shared) =>
      find(key, job, { client, priority, signal: shared }),
    );
    return reply as JobResults[typeof job.kind];
  };
}
