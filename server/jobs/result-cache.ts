import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { ROOT_FILE } from '../../common/schema/program-files.ts';
import type { Program } from '../../common/schema/program.ts';
import type { Question } from '../engine/engine.ts';
import type { BlobCache } from './blob-cache.ts';
import type { Outcomes, Workers } from './job.ts';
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
}

type CompileResult = Outcomes[Question];

export type AskCompiler = <Kind extends Question>(
  kind: Kind,
  program: Program,
  caller: Caller,
) => Promise<Omit<Outcomes[Kind], 'interrupted'>>;

/** One spelling for programs that mean the same, so that they share a cache entry. */
function normalize(kind: Question, { source, ...program }: Program): Program {
  const files = source === undefined ? program.files : { [ROOT_FILE]: source, ...program.files };
  const { optimize = 'Debug', modules = {}, flow = false } = program;
  return kind === 'format'
    ? { ...program, source }
    : { ...program, files, optimize, modules, flow: flow && kind === 'compile' };
}

/** Asks the compiler about each program once, however many ask at the same time or later. */
export function cacheResults(backend: JobResources, queue: JobQueue, metrics: Metrics): AskCompiler {
  const share = createSingleFlight<CompileResult>();

  async function recall(key: string): Promise<CompileResult | undefined> {
    const bytes = await backend.compileResults.get(key);
    if (!bytes) return undefined;
    const result: CompileResult = JSON.parse(utf8Decode(bytes));
    const artifact = 'artifact' in result ? result.artifact : null;
    return artifact && !(await backend.artifacts.has(artifact.id)) ? undefined : result;
  }

  async function find(
    key: string,
    job: { kind: Question; program: Program },
    caller: Caller,
  ): Promise<CompileResult> {
    const known = await recall(key);
    metrics.lookups.inc({ result: known ? 'hit' : 'miss' });
    if (known) return known;
    const { interrupted, ...result } = await queue.submit(job, caller);
    if (!interrupted) await backend.compileResults.set(key, utf8Encode(JSON.stringify(result)));
    return result;
  }

  return async (kind, program, { client, signal }) => {
    const job = { kind, program: normalize(kind, program) };
    const key = hashJson([backend.workers.status().fingerprint, job]);
    const result = await share(key, signal, (shared) => find(key, job, { client, signal: shared }));
    return result as Outcomes[typeof kind];
  };
}
