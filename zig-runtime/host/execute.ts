import { StopReason } from '../artifact/format.ts';
import { Sites } from '../artifact/sites.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import type { Input } from '../../common/schema/program.ts';
import { createWasi, ProcessExit } from '../wasi/create-wasi.ts';
import { MalformedModule } from '../wasm/reader.ts';
import type { Ending, Stream } from './events.ts';
import { FlowRecorder } from './flow-recorder.ts';
import { Guest } from './guest.ts';
import { createJournalWriter, type JournalWriter, type Post } from './journal.ts';
import { loadArtifact } from './load-artifact.ts';
import { Aborted, createRuntimeImports } from './runtime-imports.ts';
import { describeTrap, isCallStackOverflow } from './traps.ts';

/** What a shell reports for SIGABRT, which is also how Zig's handler ends a segmentation fault. */
const ABORT_EXIT_CODE = 134;
const PROGRAM_NAME = 'main';

export interface RunJob {
  wasm: Uint8Array;
  input: Input;
  shared?: SharedArrayBuffer | undefined;
}

class OutputLimit extends Error {}

function createOutput(journal: JournalWriter): (stream: Stream, bytes: Uint8Array) => void {
  const room = { stdout: LIMITS.streamBytes, stderr: LIMITS.streamBytes };
  return (stream, bytes) => {
    const fits = bytes.length <= room[stream];
    const kept = fits ? bytes : bytes.subarray(0, room[stream]);
    room[stream] -= kept.length;
    if (kept.length > 0) journal.output(stream, kept);
    if (!fits)
      throw new OutputLimit(
        `The program wrote more than ${formatBytes(LIMITS.streamBytes)} to ${stream}, and was stopped.`,
      );
  };
}

const ending = (status: Ending['status'], fields: Partial<Ending>): Ending => ({
  status,
  exitCode: null,
  message: null,
  stack: [],
  ...fields,
});

const outOfMemory = (stack: number[]): Ending =>
  ending('memory_limit', {
    message: `The program needed more than ${formatBytes(LIMITS.runMemoryBytes)} of memory, and was stopped.`,
    stack,
  });

function checkImports(module: WebAssembly.Module, provided: WebAssembly.Imports): void {
  for (const { module: from, name, kind } of WebAssembly.Module.imports(module)) {
    if (kind !== 'function' || !Object.hasOwn(provided, from) || !Object.hasOwn(provided[from]!, name)) {
      throw new MalformedModule(`it imports \`${name}\` from "${from}", and only WASI is provided`);
    }
  }
}

/** Returns a function that runs the program to its end. */
async function instantiate({ wasm, input }: RunJob, journal: JournalWriter): Promise<() => Ending> {
  const { manifest, files, capped } = loadArtifact(wasm);
  if (!capped) return () => outOfMemory([]);
  const sites = new Sites(manifest.sites, files);
  const write = createOutput(journal);
  const flow = new FlowRecorder(journal, sites);
  const { args = [], env = {}, stdin = '' } = input;
  const wasi = createWasi({ args: [PROGRAM_NAME, ...args], env, stdin: utf8Encode(stdin), files, write });
  const imports = {
    wasi_snapshot_preview1: wasi.imports,
    zigpen: createRuntimeImports({ guest: () => guest, sites, journal, flow }),
  };
  const module = await WebAssembly.compile(capped.wasm);
  checkImports(module, imports);
  const instance = await WebAssembly.instantiate(module, imports);
  const { _start: start, memory } = instance.exports;
  if (typeof start !== 'function' || !(memory instanceof WebAssembly.Memory)) {
    throw new MalformedModule('it does not export `_start` and `memory`');
  }
  const guest: Guest = new Guest(instance);
  wasi.attach(memory);

  function endingFor(error: unknown): Ending {
    if (error instanceof ProcessExit) return ending('exited', { exitCode: error.code });
    if (error instanceof OutputLimit) return ending('output_limit', { message: error.message });
    const stopReason = guest.global('stopReason');
    if (stopReason === StopReason.memoryLimit) return outOfMemory(guest.stack());
    if (error instanceof Aborted || stopReason === StopReason.aborted) {
      return ending('panic', { exitCode: ABORT_EXIT_CODE, stack: guest.stack() });
    }
    if (
      !(error instanceof Error) ||
      !(error instanceof WebAssembly.RuntimeError || isCallStackOverflow(error))
    )
      throw error;

    const { headline, message, stack, skippedFrames } = describeTrap(
      error,
      guest,
      manifest,
      capped!.codeOffset,
    );
    const footer = skippedFrames ? '(additional stack frames may have been skipped...)\n' : '';
    try {
      for (const text of [`${headline}\n`, ...stack.map((site) => sites.describe(site)), footer])
        write('stderr', utf8Encode(text));
    } catch (full) {
      if (!(full instanceof OutputLimit)) throw full;
    }
    return ending('trap', { exitCode: ABORT_EXIT_CODE, message, stack });
  }

  return () => {
    try {
      start();
      return ending('exited', { exitCode: 0 });
    } catch (error) {
      return endingFor(error);
    } finally {
      flow.finish();
    }
  };
}

function refusal(error: unknown): () => Ending {
  const isModulesFault = [MalformedModule, WebAssembly.CompileError, WebAssembly.LinkError].some(
    (type) => error instanceof type,
  );
  if (!isModulesFault) throw error;
  return () => ending('trap', { message: `The module cannot be run: ${(error as Error).message}.` });
}

/**
 * Runs an artifact, blocking the thread: call it in a worker, under `superviseRun`. All that the run
 * produces, its end included, goes out through the journal.
 */
export async function executeArtifact(job: RunJob, post: Post): Promise<void> {
  const journal = createJournalWriter(job.shared, post);
  const run = await instantiate(job, journal).catch(refusal);
  // The first message starts the clock, so that the time limit is the program's alone.
  journal.flush();
  const startedAt = performance.now();
  journal.event({ type: 'end', ...run(), runMs: performance.now() - startedAt });
  journal.flush();
}
