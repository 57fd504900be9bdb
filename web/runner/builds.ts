import { ApiError, type Client } from '../../client/index.ts';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import type { Program } from '../../common/schema/program.ts';
import { unlessAborted } from './abortable.ts';
import type { Patience } from './patience.ts';

export interface Build {
  /** Null if the program did not compile. */
  wasm: Uint8Array<ArrayBuffer> | null;
  diagnostics: Diagnostic[];
  notices: string[];
}

export type Compile = (program: Program, options?: { signal?: AbortSignal }) => Promise<Build>;

interface Job {
  build: Promise<Build>;
  controller: AbortController;
  waiting: number;
  kept: boolean;
}

const KEPT_BUILDS = 16;

/** Compiles and downloads each program once, and cancels a compile when the last caller has left. */
export function createBuilds(client: Client, { ask }: Patience): Compile {
  const jobs = new Map<string, Job>();

  async function fetchBuild(program: Program, signal: AbortSignal, mayRepeat = true): Promise<Build> {
    const { artifact, diagnostics, notices } = await ask(() => client.compile(program, { signal }), signal);
    try {
      return {
        wasm: artifact && (await ask(() => client.artifact(artifact, { signal }), signal)),
        diagnostics,
        notices,
      };
    } catch (error) {
      // The server's cache dropped the artifact between the two requests.
      if (mayRepeat && error instanceof ApiError && error.status === 404)
        return fetchBuild(program, signal, false);
      throw error;
    }
  }

  function start(program: Program): Job {
    const controller = new AbortController();
    return { build: fetchBuild(program, controller.signal), controller, waiting: 0, kept: false };
  }

  return async (program, { signal } = {}) => {
    signal?.throwIfAborted();
    const key = JSON.stringify(program);
    const job = jobs.get(key) ?? start(program);
    // A Map keeps the order of insertion, so its first key is the least recently used.
    jobs.delete(key);
    jobs.set(key, job);
    if (jobs.size > KEPT_BUILDS) jobs.delete(jobs.keys().next().value!);
    job.waiting++;
    try {
      const build = await unlessAborted(job.build, signal);
      // A failure may have been a time limit, which another try could pass.
      job.kept = build.wasm !== null;
      return build;
    } finally {
      if (--job.waiting === 0 && !job.kept) {
        job.controller.abort();
        if (jobs.get(key) === job) jobs.delete(key);
      }
    }
  };
}
