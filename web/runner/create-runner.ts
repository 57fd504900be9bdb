import { createClient, type Client } from '../../client/index.ts';
import { compileErrorResult } from '../../common/schema/build-result.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import { createBuilds, type Compile } from './builds.ts';
import { createPatience, type Patience } from './patience.ts';
import { runInWorker, warmWorkers } from './worker-pool.ts';

export interface RunProgress {
  /** What is being waited for, in words. */
  status: string;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  /** Aborting stops the compile or the program, and rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: RunProgress) => void;
}

export interface Runner {
  client: Client;
  ask: Patience['ask'];
  /** Also compiles ahead: a later `run` of the same program finds the artifact here. */
  compile: Compile;
  /** Compiles on the server and runs in a Worker. */
  run(program: Program, input?: Input, options?: RunOptions): Promise<Result>;
  /** For programs that need a deeper stack than a Worker has. */
  runOnServer(program: Program, input?: Input, options?: RunOptions): Promise<Result>;
  warmWorkers(count?: number): void;
}

const STATUS_INTERVAL_MS = 250;

/** Runs an artifact in a Worker, with no server. */
export function runArtifact(
  wasm: Uint8Array<ArrayBuffer>,
  input: Input = {},
  { signal, onProgress }: RunOptions = {},
): Promise<Result> {
  const progress = { status: 'Running…', stdout: '', stderr: '' };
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

/**
 * Runs programs in this browser. It starts no worker and makes no request until it is used.
 *
 * @example
 * const runner = createRunner({ server: 'http://127.0.0.1:3000' });
 * const result = await runner.run({ source }, { stdin: 'R\n' }, { onProgress: draw });
 */
export function createRunner({ server }: { server: string | URL }): Runner {
  const client = createClient({ server });
  const patience = createPatience();
  const compile = createBuilds(client, patience);

  async function announce<Value>(
    doing: string,
    work: Promise<Value>,
    { onProgress }: RunOptions,
  ): Promise<Value> {
    let told = '';
    function tell(): void {
      const seconds = Math.ceil(patience.waitMs() / 1000);
      const status = seconds ? `The server is busy. Trying again in ${seconds} s…` : doing;
      if (status !== told) onProgress?.({ status, stdout: '', stderr: '' });
      told = status;
    }
    tell();
    const timer = setInterval(tell, STATUS_INTERVAL_MS);
    return work.finally(() => clearInterval(timer));
  }

  return {
    client,
    ask: patience.ask,
    compile,
    warmWorkers,
    async run(program, input = {}, options = {}) {
      const started = performance.now();
      warmWorkers();
      const { wasm, diagnostics, notices } = await announce('Compiling…', compile(program, options), options);
      const compileMs = performance.now() - started;
      const result = wasm
        ? await runArtifact(wasm, input, options)
        : compileErrorResult(diagnostics, notices);
      return { ...result, timings: { ...result.timings, compileMs } };
    },
    runOnServer(program, input = {}, options = {}) {
      const { signal } = options;
      const reply = patience.ask(() => client.run({ ...program, ...input }, { signal }), signal);
      return announce('Running on the server…', reply, options);
    },
  };
}
