import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { ROOT_FILE } from '../../common/schema/program-files.ts';
import type { Program } from '../../common/schema/program.ts';
import type { Backend } from '../backends/backend.ts';
import type { Job, Outcomes } from './job.ts';
import { hashJson } from '../support/content-hash.ts';
import type { Metrics } from '../support/metrics.ts';
import type { Caller, JobQueue } from './job-queue.ts';
import { createSingleFlight } from '../../common/async/single-flight.ts';

type Question = 'compile' | 'check' | 'inspect';
type Verdict = Outcomes[Question];

export type AskCompiler = <Kind extends Question>(
  kind: Kind,
  program: Program,
  caller: Caller,
) => Promise<Omit<Outcomes[Kind], 'interrupted'>>;

/** One spelling for programs that mean the same, so that they share a cache entry. */
function normalize(kind: Question, program: Program): Program {
  const { source, files, mode, optimize = 'Debug', libc, modules = {}, options, flow = false } = program;
  const all = source === undefined ? files : { [ROOT_FILE]: source, ...files };
  return { files: all, mode, optimize, libc, modules, options, flow: flow && kind === 'compile' };
}

/** Asks the compiler about each program once, however many ask at the same time or later. */
export function cachedVerdicts({
  backend,
  queue,
  metrics,
}: {
  backend: Backend;
  queue: JobQueue;
  metrics: Metrics;
}): AskCompiler {
  const share = createSingleFlight<Verdict>();

  async function recall(key: string): Promise<Verdict | undefined> {
    const bytes = await backend.verdicts.get(key);
    if (!bytes) return undefined;
    const verdict: Verdict = JSON.parse(utf8Decode(bytes));
    const artifact = 'artifact' in verdict ? verdict.artifact : null;
    return artifact && !(await backend.artifacts.has(artifact.id)) ? undefined : verdict;
  }

  async function find(key: string, job: Job<Question>, caller: Caller): Promise<Verdict> {
    const known = await recall(key);
    metrics.lookups.inc({ result: known ? 'hit' : 'miss' });
    if (known) return known;
    const { interrupted, ...verdict } = await queue.submit(job, caller);
    if (!interrupted) await backend.verdicts.set(key, utf8Encode(JSON.stringify(verdict)));
    return verdict;
  }

  return async (kind, program, { client, signal }) => {
    const job = { kind, payload: normalize(kind, program) };
    const key = hashJson([backend.workers.status().fingerprint, job]);
    const verdict = await share(key, signal, (shared) => find(key, job, { client, signal: shared }));
    return verdict as Outcomes[typeof kind];
  };
}
