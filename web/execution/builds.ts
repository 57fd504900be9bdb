import { ApiError, type Client } from '../../client/index.ts';
import { createSingleFlight } from '../../common/async/single-flight.ts';
import type { Program } from '../../common/schema/program.ts';
import type { CompileReply } from '../../common/schema/replies.ts';
import { withValuesByDefault } from '../../common/schema/values.ts';

/** `wasm` is null if the program did not compile. */
export type Build = Omit<CompileReply, 'ok' | 'artifact'> & { wasm: Uint8Array<ArrayBuffer> | null };

export type Compile = (program: Program, options?: { signal?: AbortSignal }) => Promise<Build>;

const KEPT_BUILDS = 16;

/** Compiles and downloads each program once, and cancels a compile when the last caller has left. */
export function createBuilds(client: Client): Compile {
  const share = createSingleFlight<Build>();
  const kept = new Map<string, Build>();

  async function fetchBuild(program: Program, signal: AbortSignal, mayRepeat = true): Promise<Build> {
    const { artifact, ...reply } = await client.compile(withValuesByDefault(program), { signal });
    try {
      return { ...reply, wasm: artifact && (await client.artifact(artifact, { signal })) };
    } catch (error) {
      // A 404 means that the server's cache dropped the artifact between the two requests.
      if (!mayRepeat || !(error instanceof ApiError) || error.status !== 404) throw error;
      return fetchBuild(program, signal, false);
    }
  }

  return async (program, { signal } = {}) => {
    signal?.throwIfAborted();
    const key = JSON.stringify(program);
    const build = kept.get(key) ?? (await share(key, signal, (shared) => fetchBuild(program, shared)));
    // A Map keeps the order of insertion, so its first key is the least recently used.
    kept.delete(key);
    // A failed compile is not kept: it may have hit the time limit, and pass next time.
    if (build.wasm) kept.set(key, build);
    if (kept.size > KEPT_BUILDS) kept.delete(kept.keys().next().value!);
    return build;
  };
}
