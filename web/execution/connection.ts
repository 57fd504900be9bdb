import { createClient, type Client } from '../../client/index.ts';
import { programFor } from '../../common/schema/is-project.ts';
import { withValuesByDefault } from '../../common/schema/values.ts';
import { compileErrorResult } from '../../common/schema/build-result.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { Meta } from '../../common/schema/replies.ts';
import type { Result } from '../../common/schema/result.ts';
import { readArtifact } from '../../zig-runtime/artifact/format.ts';
import { EMPTY_STDIN } from '../../zig-runtime/host/supervise.ts';
import { readBundle } from '../../zig-runtime/project/bundle.ts';
import { readSections } from '../../zig-runtime/wasm/sections.ts';
import { createBuilds, type Compile } from './builds.ts';
import { runInWorker, warmWorkers } from './executors.ts';
import { createReleaseWatch } from './release-watch.ts';
import { createRetry } from './retry.ts';
import { waitingFor, type RunOptions, type RunProgress } from './run-state.ts';
import { hasSharedMemory } from './shared-memory.ts';

export interface Connection {
  /** It waits and tries again when the server asks it to. */
  client: Client;
  /** Also compiles ahead: a later `run` of the same program finds the artifact here. */
  compile: Compile;
  meta(): Promise<Meta>;
  /** Waits for a request about `program`, and tells `onStatus` of any reason why that takes long. */
  explainWait<Value>(
    work: Promise<Value>,
    program: Program,
    onStatus: (reason?: string) => void,
  ): Promise<Value>;
  /** Compiles on the server and runs in a Worker, or `onServer` where the call stack is deeper. */
  run(request: { program: Program; input: Input; onServer?: boolean }, options: RunOptions): Promise<Result>;
}

const RUNNING = 'Running…';
const STATUS_INTERVAL_MS = 250;

const THREADS_ON_SERVER_NOTICE =
  'This program ran on the server, because it has threads and this page has no shared memory.';

function hasThreads(wasm: Uint8Array): boolean {
  const sections = readSections(wasm);
  return readBundle(sections)?.programs.some(hasThreads) ?? readArtifact(sections).manifest.memory.hasThreads;
}

/** Only a cross-origin isolated page has the shared memory that threads need. */
export const needsServer = (wasm: Uint8Array): boolean => !hasSharedMemory && hasThreads(wasm);

/** Runs an artifact in a Worker, with no server. */
export function runArtifact(
  wasm: Uint8Array<ArrayBuffer>,
  input: Input,
  { signal, onProgress, typed, stdinAdvice }: RunOptions,
): Promise<Result> {
  const progress = waitingFor(RUNNING);
  const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  let pending: Promise<void> | undefined;
  function report(change: Partial<RunProgress>): void {
    Object.assign(progress, change);
    // One batch of output may switch between the streams thousands of times.
    pending ??= Promise.resolve().then(() => {
      pending = undefined;
      onProgress?.({ ...progress });
    });
  }
  function onOutput(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    const text = decoders[stream].decode(bytes, { stream: true });
    report({ [stream]: progress[stream] + text, output: progress.output + text });
  }
  // Waiting in a Worker takes shared memory, which only an isolated page has.
  const mayWait = input.stdin === undefined && hasSharedMemory;
  const readLine =
    mayWait && typed?.reader((line) => report({ status: RUNNING, output: progress.output + line }));
  const readStdin = readLine
    ? () => (report({ status: 'Waiting for input…', typed }), readLine())
    : undefined;
  report({ takes: [] });
  return runInWorker({ takes: progress.takes, wasm, input, signal, onOutput, readStdin, stdinAdvice });
}

/** All that a page asks of one server. It starts no worker and makes no request until it is used. */
export function connect(server: string | URL): Connection {
  const retry = createRetry();
  const client = createClient({ server, fetch: retry.fetch });
  const compile = createBuilds(client);

  const releases = createReleaseWatch(client);

  const explainWait: Connection['explainWait'] = (work, { zig }, onStatus) => {
    const since = performance.now();
    let told: string | undefined;
    function tell(progress?: string): void {
      const seconds = Math.ceil(retry.waitMs() / 1000);
      const reason = seconds ? `The server is busy. Trying again in ${seconds} s…` : progress;
      if (reason !== told) onStatus((told = reason));
    }
    tell();
    const timer = setInterval(
      () => tell(releases.progress(zig, performance.now() - since)),
      STATUS_INTERVAL_MS,
    );
    return work.finally(() => clearInterval(timer));
  };

  const run: Connection['run'] = async ({ program, input, onServer }, options) => {
    function announce<Value>(doing: string, work: Promise<Value>): Promise<Value> {
      const show = (status = doing): void => options.onProgress?.(waitingFor(status));
      show();
      return explainWait(work, program, show);
    }
    async function runOnServer(): Promise<Result> {
      const stdin = input.stdin ?? (options.typed?.text || undefined);
      const reply = client.run(
        { ...withValuesByDefault(program), ...input, stdin, mergeOutput: true },
        options,
      );
      const { output = '', ...result } = await announce('Running on the server…', reply);
      options.onProgress?.({ ...waitingFor(RUNNING), output });
      const advised = (notice: string): string =>
        options.stdinAdvice && notice.startsWith(EMPTY_STDIN)
          ? `${EMPTY_STDIN} ${options.stdinAdvice}`
          : notice;
      return { ...result, notices: result.notices.map(advised) };
    }
    if (onServer) return runOnServer();
    const started = performance.now();
    warmWorkers();
    const { wasm, ...reply } = await announce('Compiling…', compile(programFor(program, input), options));
    if (wasm && needsServer(wasm)) {
      const result = await runOnServer();
      return { ...result, notices: [...result.notices, THREADS_ON_SERVER_NOTICE] };
    }
    const compileMs = performance.now() - started;
    const result = wasm ? await runArtifact(wasm, input, options) : compileErrorResult(reply);
    return { ...result, timings: { ...result.timings, compileMs } };
  };
  return { client, compile, meta: releases.refresh, explainWait, run };
}
