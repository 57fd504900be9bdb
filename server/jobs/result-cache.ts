import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { ROOT_FILE } from '../../common/schema/program-files.ts';
import type { Program } from '../../common/schema/program.ts';
import type { Question } from '../engine/engine.ts';
import type { BlobCache } from './blob-cache.ts';
import type { Job, Outcomes, Workers } from './job.ts';
import type { PackageStore } from '../packages/package-store.ts';
import { hashJson } from '../support/content-hash.ts';
import type { Metrics } from '../support/metrics.ts';
import type { Caller, JobQueue } from './job-queue.ts';
import { createSingleFlight } from '../../common/async/single-flight.ts';

/** What a backend provides for doing jobs. */
export interface JobResources {
  workers: Workers;
  artifacts: BlobCache;
  /** What the compiler said of each program. */
  compileResults: BlobCache;
  packages: PackageStore;
}

type CachedKind = Exclude<Job['kind'], 'execute'>;
type Outcome = Outcomes[CachedKind];

export type SubmitCached = <Kind extends CachedKind>(
  job: Job & { kind: Kind },
  caller: Caller,
) => Promise<Outcomes[Kind]>;

/** One spelling for programs that mean the same, so that they share a cache entry. */
export function normalize(kind: Question, { source, ...program }: Program): Program {
  const files = source === undefined ? program.files : { [ROOT_FILE]: source, ...program.files };
  const { optimize = 'Debug', modules = {}, flow = false } = program;
  return kind === 'format'
    ? { ...program, source }
    : { ...program, files, optimize, modules, flow: flow && kind === 'compile' };
}

/** Does each job once, however many ask for it at the same time or later. */
export function cacheResults(backend: JobResources, queue: JobQueue, metrics?: Metrics): SubmitCached {
  const share = createSingleFlight<Outcome>();
  const fieldsOf = (outcome: Outcome): Partial<Outcomes['compile']> =>
    (typeof outcome === 'object' && outcome) || {};

  async function recall(key: string): Promise<Outcome | undefined> {
    const bytes = await backend.compileResults.get(key);
    if (!bytes) return undefined;
    const outcome: Outcome = JSON.parse(utf8Decode(bytes));
    const { artifact } = fieldsOf(outcome);
    return artifact && !(await backend.artifacts.has(artifact.id)) ? undefined : outcome;
  }

  async function find(key: string, job: Job & { kind: CachedKind }, caller: Caller): Promise<Outcome> {
    const known = await recall(key);
    metrics?.lookups.inc({ result: known === undefined ? 'miss' : 'hit' });
    if (known !== undefined) return known;
    const outcome = await queue.submit<CachedKind>(job, caller);
    if (!fieldsOf(outcome).interrupted)
      await backend.compileResults.set(key, utf8Encode(JSON.stringify(outcome)));
    return outcome;
  }

  return async (job, { client, signal }) => {
    const key = hashJson([backend.workers.status().fingerprint, job]);
    const outcome = await share(key, signal, (shared) => find(key, job, { client, signal: shared }));
    return outcome as Outcomes[typeof job.kind];
  };
}
