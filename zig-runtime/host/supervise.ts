import { readArtifact } from '../artifact/format.ts';
import { CallSites } from '../artifact/call-sites.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import type { Input } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import { readBundle } from '../project/bundle.ts';
import { decodeChanges, type FileChanges, type Launch } from '../project/launch.ts';
import { runBundle } from '../project/run-bundle.ts';
import type { Launched } from '../project/run-step.ts';
import { readSections } from '../wasm/sections.ts';
import { Writer } from '../wasm/writer.ts';
import type { Ending, Stream } from './events.ts';
import type { RunJob } from './execute.ts';
import { createJournalReader, createSharedMemory, type Post } from './journal.ts';
import type { Take } from './replay/protocol.ts';
import { ResultBuilder } from './result-builder.ts';
import { createStdinFeed, type ReadStdin } from './stdin.ts';

const OUTPUT_INTERVAL_MS = 30;
/** How long a worker may take to load itself and the module. */
export const STARTUP_MS = 30_000;

/** A thread that can call `executeArtifact`. */
export interface RunWorker {
  execute(job: RunJob, post: Post): Promise<void>;
  terminate(): void;
}

export interface SuperviseOptions {
  wasm: Uint8Array;
  input: Input;
  worker: RunWorker;
  onOutput?: ((stream: Stream, bytes: Uint8Array) => void) | undefined;
  signal?: AbortSignal | undefined;
  /** Used when the input has no `stdin`. Time spent waiting for it does not count towards the limit. */
  readStdin?: ReadStdin | undefined;
  /** Where to set stdin. With it, reading an empty stdin gets a notice even if the run succeeds. */
  stdinAdvice?: string | undefined;
  /** Gets what a replay needs, for each program that is run. */
  takes?: Take[] | undefined;
}

export const EMPTY_STDIN = 'The program read stdin, which was empty.';

/** Joins the many small writes of a stream, keeping their order against the other stream's. */
function createOutputBatch(onOutput: SuperviseOptions['onOutput']): {
  add(stream: Stream, bytes: Uint8Array): void;
  flush(): void;
} {
  let runs: { stream: Stream; bytes: Writer }[] = [];
  return {
    add(stream, bytes) {
      if (!onOutput) return;
      if (runs.at(-1)?.stream !== stream) runs.push({ stream, bytes: new Writer() });
      runs.at(-1)!.bytes.bytes(bytes);
    },
    flush() {
      for (const { stream, bytes } of runs) onOutput?.(stream, bytes.finish().slice());
      runs = [];
    },
  };
}

function timedOut(timeoutMs: number, outputWasHeld: boolean): Ending {
  const caveat = outputWasHeld
    ? ' It wrote too fast for this page, so its last few lines may be missing.'
    : '';
  const message = `The program was still running after ${timeoutMs / 1000} s, and was stopped.${caveat}`;
  return { status: 'timeout', exitCode: null, message, stack: [] };
}

/**
 * Runs an artifact in `worker` under the time limit. The browser and the server both come through
 * here, which is why they agree. The worker can be used again unless it was terminated.
 */
export async function superviseRun(options: SuperviseOptions): Promise<Result> {
  const sections = readSections(options.wasm);
  const bundle = readBundle(sections);
  if (!bundle) return (await superviseProgram(options)).result;
  const result = await runBundle({
    bundle,
    files: readArtifact(sections).files,
    input: options.input,
    onOutput: options.onOutput,
    execute: (wasm, input, launch, onOutput) =>
      superviseProgram({ ...options, wasm, input, onOutput }, launch),
  });
  return { ...result, artifactBytes: options.wasm.length };
}

/** The same for one program, which may be a step of a project. */
export async function superviseProgram(
  { wasm, input, worker, onOutput, signal, readStdin, stdinAdvice, takes }: SuperviseOptions,
  launch?: Launch,
): Promise<Launched> {
  signal?.throwIfAborted();
  const { manifest, files } = readArtifact(readSections(wasm));
  const builder = new ResultBuilder(manifest, new CallSites(manifest.sites, files));
  const batch = createOutputBatch(onOutput);
  const shared = createSharedMemory();
  const timeoutMs = input.timeoutMs ?? LIMITS.runMs;

  let ended: (Ending & { runMs: number }) | undefined;
  let ending: typeof ended;
  let changes: FileChanges | undefined;
  let holding = false;
  let excusedMs = 0;
  let readEmptyStdin = false;
  const feed = readStdin && input.stdin === undefined ? createStdinFeed(readStdin) : undefined;
  const tape: Take['tape'] = { answers: [], hasStdin: Boolean(feed) };
  const read = createJournalReader(shared, {
    output(stream, bytes) {
      builder.output(stream, bytes);
      batch.add(stream, bytes);
    },
    files: (bytes) => (changes = decodeChanges(bytes)),
    event(event) {
      if (event.type === 'end') ended = event;
      else if (event.type === 'ending') ending = event;
      else if (event.type === 'tape') tape.answers.push(...event.answers);
      else if (event.type === 'holding') holding = event.holding;
      else if (event.type === 'excused') excusedMs += event.ms;
      else if (event.type === 'emptyStdin') readEmptyStdin = true;
      else builder.event(event);
    },
  });

  let deadline: ReturnType<typeof setTimeout> | undefined;
  let onAbort = (): void => {};
  let over = false;
  const ticker = setInterval(() => {
    read();
    batch.flush();
  }, OUTPUT_INTERVAL_MS);
  try {
    await new Promise<void>((resolve, reject) => {
      let startedAt: number | undefined;
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener('abort', onAbort);
      deadline = setTimeout(
        () => reject(new Error('The worker that runs programs did not start.')),
        STARTUP_MS,
      );
      function watchClock(): void {
        if (over) return;
        read();
        const leftMs = startedAt! + timeoutMs + excusedMs - performance.now();
        clearTimeout(deadline);
        if (leftMs > 0) deadline = setTimeout(watchClock, leftMs);
        else resolve();
      }
      const post: Post = (records) => {
        if (over) return;
        if (startedAt === undefined) {
          startedAt = performance.now();
          watchClock();
        }
        read(records);
        // The end may be seen in shared memory before the message with the files has come.
        if (ended && (changes || !launch)) return resolve();
        // The program's prompt must be shown before its answer is asked for.
        if (feed) batch.flush();
        const waitingSince = performance.now();
        const served = feed?.serve();
        if (!served) return;
        clearTimeout(deadline);
        served.then(() => {
          excusedMs += performance.now() - waitingSince;
          watchClock();
        }, reject);
      };
      worker
        .execute(
          { wasm, input, shared, stdinChannel: feed?.channel, launch, keepsTape: Boolean(takes) },
          post,
        )
        .catch(reject);
    });
  } finally {
    over = true;
    clearInterval(ticker);
    clearTimeout(deadline);
    signal?.removeEventListener('abort', onAbort);
    read();
    if (!ended) worker.terminate();
    batch.flush();
  }

  ended ??= ending;
  // A project's next step changes the files.
  takes?.push({
    wasm,
    input,
    launch: launch && { ...launch, files: new Map(launch.files) },
    tape,
    timedOut: !ended,
  });
  const result = builder.finish(ended ?? timedOut(timeoutMs, holding), input.mergeOutput ?? false);
  if (readEmptyStdin && (stdinAdvice || (input.stdin === undefined && result.exitCode !== 0))) {
    result.notices.push(`${EMPTY_STDIN} ${stdinAdvice ?? 'Give it as `stdin`.'}`);
  }
  const runMs = Math.round((ended ? Math.max(0, ended.runMs - excusedMs) : timeoutMs) * 100) / 100;
  return { result: { ...result, timings: { compileMs: 0, runMs }, artifactBytes: wasm.length }, changes };
}
