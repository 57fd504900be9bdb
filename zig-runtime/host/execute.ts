import { CallSites } from '../artifact/call-sites.ts';
import { unpackData } from '../artifact/packed-data.ts';
import { Injector } from './failures/injector.ts';
import { compileOrReuse } from './failures/reuse-module.ts';
import type { TrialInput } from '../artifact/probes.ts';
import { encodeChanges, noChanges, type FileChanges, type Launch } from '../project/launch.ts';
import { RunValues, ValuesOnlyJournal } from './values/run-values.ts';
import { SecondRunOver } from './values/value-recorder.ts';
import { createClocks } from '../wasi/clocks.ts';
import { createWasi } from '../wasi/create-wasi.ts';
import { systemRandom } from '../wasi/random.ts';
import { MalformedModule } from '../wasm/reader.ts';
import { readSections } from '../wasm/sections.ts';
import { ending, endingFor, outOfMemory } from './endings.ts';
import type { Ending } from './events.ts';
import { isProtected, protectPages } from './faults.ts';
import { FlowRecorder } from './flow-recorder.ts';
import { FlowTallies } from './flow-tallies.ts';
import { globalsOf, Guest } from './guest.ts';
import { checkImports, instantiate } from './instantiate.ts';
import { createJournalWriter, filesRecord, type JournalWriter, type Post } from './journal.ts';
import { loadArtifact } from './load-artifact.ts';
import { createOutput } from './output.ts';
import { answerReplay } from './replay/answer.ts';
import type { Rerun } from './replay/pass.ts';
import type { ReplayJob } from './replay/protocol.ts';
import { recordTape } from './replay/tape.ts';
import { createRuntimeImports } from './runtime-imports.ts';
import { openStdin } from './stdin.ts';
import { createKernel, type StartWorker } from './threads/kernel.ts';
import { blockInKernel } from './threads/blocked-calls.ts';
import { blockAlone, loneThreadImports } from './threads/lone-thread.ts';

const PROGRAM_NAME = 'main';

export interface RunJob {
  wasm: Uint8Array;
  input: TrialInput;
  shared?: SharedArrayBuffer | undefined;
  /** Where stdin comes from, if it is read as the program asks for it. */
  stdinChannel?: SharedArrayBuffer | undefined;
  /** With it, what became of the files is posted too. */
  launch?: Launch | undefined;
  /** Whether all that a replay needs of the run is posted too. */
  keepsTape?: boolean | undefined;
  /** With it, an earlier run is repeated, and only the answer to its question is posted. */
  replay?: ReplayJob | undefined;
}

type Run = (() => Ending | Promise<Ending>) & { fileChanges?(): FileChanges; values?: RunValues | undefined };

/** Returns a function that runs the program to its end. With `first`, it is a second run for the values that one lacks. */
async function prepare(
  { wasm, input, stdinChannel, launch, keepsTape }: RunJob,
  journal: JournalWriter,
  startWorker: StartWorker,
  first?: RunValues,
  rerun?: Rerun,
): Promise<Run> {
  const {
    manifest,
    files,
    capped,
    valueTable: table,
  } = rerun?.artifact ?? loadArtifact(await unpackData(readSections(wasm)));
  if (!capped) return () => outOfMemory([]);
  const layout = manifest.memory;
  const module = rerun?.module ?? (await compileOrReuse(capped.wasm, Boolean(input.trial)));
  const kernel = layout.hasThreads ? createKernel({ module, layout, journal, startWorker }) : undefined;
  const sites = new CallSites(manifest.sites, files);
  const write = createOutput(journal);
  const { args = [], env = {} } = input;
  // With threads, it is whichever one is calling.
  let guest: Guest;
  const currentGuest = (): Guest => kernel?.caller ?? guest;
  const outside = {
    clocks: kernel?.clocks ?? createClocks(),
    stdin: openStdin(launch?.stdin ?? input.stdin, stdinChannel, journal),
    random: systemRandom,
  };
  const taped =
    keepsTape && !kernel && !first ? recordTape(outside, Boolean(stdinChannel), journal) : undefined;
  const real = taped ?? rerun?.surroundings(outside) ?? outside;
  const runValues =
    table &&
    new RunValues({ table, journal, guest: currentGuest, real, hasThreads: layout.hasThreads, first });
  const values = runValues?.recorder;
  const { clocks, stdin, random } = runValues?.surroundings ?? real;
  const wasi = createWasi({
    args: [launch?.name ?? PROGRAM_NAME, ...args],
    env,
    stdin,
    files: launch?.files ?? files,
    cwd: launch?.cwd,
    write,
    clocks,
    random,
    wordBytes: layout.wordBytes,
    block: kernel ? blockInKernel : blockAlone(currentGuest, clocks),
    notice: (text) => journal.event({ type: 'notice', text }),
  });
  const tallies = new FlowTallies(
    journal,
    sites,
    kernel?.flowCounts,
    values && { recorder: values, handlers: manifest.handlers ?? [] },
  );
  const imports = {
    wasi_snapshot_preview1: wasi.imports,
    zigpen: {
      ...wasi.extensions,
      ...loneThreadImports(currentGuest, clocks),
      ...createRuntimeImports({
        guest: currentGuest,
        sites,
        journal,
        flow: new FlowRecorder(tallies),
        values,
      }),
    },
  };
  const { probes } = manifest;
  const injector =
    probes && new Injector({ probes, trial: input.trial, guest: currentGuest, sites, journal, values });
  injector?.attach(imports, wasi.isSocket);
  rerun?.observe(imports, currentGuest);
  checkImports(module, imports);

  let start: () => unknown;
  if (kernel) {
    start = await kernel.load(imports, tallies, stdin);
  } else {
    const instance = await instantiate(module, layout, imports);
    guest = new Guest(instance.exports.memory as WebAssembly.Memory, layout, globalsOf(instance));
    start = instance.exports._start as () => void;
  }
  wasi.attach(currentGuest().memory, (address, length, writes) =>
    isProtected(currentGuest(), address, length, writes),
  );
  protectPages(currentGuest());

  const run: Run = async () => {
    let ended = ending('exited', { exitCode: 0 });
    try {
      await start();
    } catch (error) {
      ended = endingFor(error, currentGuest(), { manifest, sites, ...capped, write, values });
    } finally {
      tallies.finish();
      taped?.flush();
    }
    injector?.finish(ended);
    return ended;
  };
  return Object.assign(run, { fileChanges: wasi.fileChanges, values: runValues });
}

function refusal(error: unknown): Run {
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
export async function executeArtifact(job: RunJob, post: Post, startWorker: StartWorker): Promise<void> {
  if (job.replay)
    return answerReplay(job.wasm, job.replay, post, (pass, rerun) =>
      prepare(job, pass, startWorker, undefined, rerun),
    );
  const journal = createJournalWriter(job.shared, post);
  const run = await prepare(job, journal, startWorker).catch(refusal);
  // The first message starts the clock, so that the time limit is the program's alone.
  journal.flush();
  const startedAt = performance.now();
  const ended = { ...(await run()), runMs: performance.now() - startedAt };
  if (job.launch) post(filesRecord(encodeChanges(run.fileChanges?.() ?? noChanges())));
  if (run.values?.needsSecondRun) {
    journal.event({ type: 'ending', ...ended });
    journal.flush();
    try {
      await (
        await prepare(job, new ValuesOnlyJournal(journal), startWorker, run.values)
      )();
    } catch (error) {
      // The engine may have no room for another memory.
      if (!(error instanceof SecondRunOver || error instanceof RangeError)) throw error;
    }
  }
  journal.event({ type: 'end', ...ended });
  journal.flush();
}
