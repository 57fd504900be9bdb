import { createClient, type Client } from '../../client/index.ts';
import { compileErrorResult } from '../../common/schema/build-result.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import { readArtifact } from '../../zig-runtime/artifact/format.ts';
import { readSections } from '../../zig-runtime/wasm/sections.ts';
import { createBuilds, type Compile } from './builds.ts';
import { runInWorker, warmWorkers } from './executors.ts';
import { createRetry } from './retry.ts';
import { waitingFor, type RunOptions } from './run-state.ts';

export interface Connection {
  /** It waits and tries again when the server asks it to. */
  client: Client;
  /** Also compiles ahead: a later `run` of the same program finds the artifact here. */
  compile: Compile;
  /** Compiles on the server and runs in a Worker, or `onServer` where the call stack is deeper. */
  run(request: { program: Program; input: Input; onServer?: boolean }, options: RunOptions): Promise<Result>;
}

const STATUS_INTERVAL_MS = 250;

const THREADS_ON_SERVER_NOTICE =
  'This program ran on the server, because it has threads and this page has no shared memory.';

/** Only a cross-origin isolated page has the shared memory that threads need. */
export const needsServer = (wasm: Uint8Array): boolean =>
  typeof SharedArrayBuffer === 'undefined' && readArtifact(readSections(wasm)).manifest.memory.hasThreads;

/** Runs an artifact in a Worker, with no server. */
export function runArtifact(
  wasm: Uint8Array<ArrayBuffer>,
  input: Input,
  { signal, onProgress }: RunOptions,
): Promise<Result> {
  const progress = waitingFor('Running…');
  const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  onProgress?.({ ...progress });
  let report: Promise<void> | undefined;
  function onOutput(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    progress[stream] += decoders[stream].decode(bytes, { stream: true });
    // One batch may switch between the streams thousands of times.
    report ??= Promise.resolve().then(() => {
      report = undefined;
      onProgress?.({ ...progress });
    });
  }
  return runInWorker({ wasm, input, signal, onOutput: onProgress && onOutput });
}

/** All that a page asks of one server. It starts no worker and makes no request until it is used. */
export function connect(server: string | URL): Connection {
  const retry = createRetry();
  const client = createClient({ server, fetch: retry.fetch });
  const compile = createBuilds(client);

  function announce<Value>(doing: string, work: Promise<Value>, { onProgress }: RunOptions): Promise<Value> {
    let told = '';
    function tell(): void {
      const seconds = Math.ceil(retry.waitMs() / 1000);
      const status = seconds ? `The server is busy. Trying again in ${seconds} s…` : doing;
      if (status !== told) onProgress?.(waitingFor(status));
      told = status;
    }
    tell();
    const timer = setInterval(tell, STATUS_INTERVAL_MS);
    return work.finally(() => clearInterval(timer));
  }

  const run: Connection['run'] = async ({ program, input, onServer }, options) => {
    const runOnServer = (): Promise<Result> =>
      announce('Running on the server…', client.run({ ...program, ...input }, options), options);
    if (onServer) return runOnServer();
    const started = performance.now();
    warmWorkers();
    const { wasm, ...reply } = await announce('Compiling…', compile(program, options), options);
    if (wasm && needsServer(wasm)) {
      const result = await runOnServer();
      return { ...result, notices: [...result.notices, THREADS_ON_SERVER_NOTICE] };
    }
    const compileMs = performance.now() - started;
    const result = wasm ? await runArtifact(wasm, input, options) : compileErrorResult(reply);
    return { ...result, timings: { ...result.timings, compileMs } };
  };
  return { client, compile, run };
}
