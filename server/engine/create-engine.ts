import { setMaxListeners } from 'node:events';
import fs from 'node:fs/promises';
import path from 'node:path';
import envPaths from 'env-paths';
import { LIMITS } from '../../common/schema/limits.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { modeSchema, optimizeSchema } from '../../common/schema/program.ts';
import { ZIG_VERSION } from '../../zig-runtime/zig/version.ts';
import { createCacheSeeds } from './compiler/cache-seeds.ts';
import { createCompiler } from './compiler/compiler.ts';
import { claimJobsFolder } from './sandbox/work-folder.ts';
import { plainJob } from './compiler/compilation.ts';
import { prepareLauncher } from './toolchain/prepare-launcher.ts';
import { withDeadline } from '../../common/async/deadline.ts';
import type { Abortable, Engine, EngineOptions } from './engine.ts';
import { buildFingerprint } from './fingerprint.ts';
import { createLibraryLines } from './library-lines.ts';
import { createPipeline } from './pipeline.ts';
import { createRunnerPool } from './executor/executor-pool.ts';
import { createTaskPool } from './tasks/task-pool.ts';
import { locateZig } from './toolchain/locate-zig.ts';
import { createBuilder } from './toolchain/own-builds.ts';
import { createStore, pruneStore } from './toolchain/store.ts';
import { prepareToolchain } from './toolchain/toolchain.ts';

const NO_FILES: Files = new Map();
const LIBC_JOB = plainJob(NO_FILES, { libc: true, usesCImport: true });

/** Prepares the toolchain, which takes some seconds the first time on a machine, and tests its confinement. */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const {
    compileTimeoutMs: timeoutMs = LIMITS.compileMs,
    compileMemoryBytes: memoryBytes = LIMITS.compileMemoryBytes,
  } = options;
  const wantedCacheDir = options.cacheDir ?? envPaths('zigpen', { suffix: '' }).cache;
  await fs.mkdir(path.join(wantedCacheDir, 'toolchain'), { recursive: true });
  // The compiler reports real paths, and ours must match them.
  const cacheDir = await fs.realpath(wantedCacheDir);
  const toolchainDir = path.join(cacheDir, 'toolchain');
  const jobsDir = await claimJobsFolder(path.join(cacheDir, 'jobs'));

  const store = createStore({ dir: toolchainDir, scratchDir: jobsDir, onProgress: options.onProgress });
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const zig = locateZig();
  const policy = {
    stockLibDir: zig.libDir,
    readable: [zig.executable, zig.libDir, toolchainDir],
    memoryBytes,
    cpuSeconds: Math.ceil(timeoutMs / 1000) + 10,
  };
  const unlaunched = createBuilder({ zig, store, launcher: undefined, signal: closing.signal });
  const { launcher, confinement } = await prepareLauncher(unlaunched, policy, jobsDir);
  const builder = createBuilder({ zig, store, launcher, signal: closing.signal });
  const toolchain = await prepareToolchain(builder);
  const sandbox = { ...policy, launcher };
  const seeds = createCacheSeeds(builder, toolchain, sandbox);
  await seeds({ usesCImport: false });
  await pruneStore(toolchainDir);

  const compiler = createCompiler({
    toolchain,
    sandbox,
    seeds,
    jobsDir,
    timeoutMs,
    useResidents: options.residentCompilers ?? true,
  });
  const tasks = createTaskPool({ stockLibDir: zig.libDir, syntaxTool: toolchain.syntaxTool });
  const runners = createRunnerPool();
  const context = {
    libraryDirs: [toolchain.libDir, zig.libDir],
    toolchainDir,
    libraryLines: createLibraryLines(zig.libDir),
    memoryBytes,
  };
  const pipeline = createPipeline({ compiler, tasks, context, timeoutMs });

  const inProgress = new Set<Promise<unknown>>();
  /** Ties a call to the engine's life: closing aborts it, and waits for it. */
  function tracked<Value>(
    { signal }: Abortable = {},
    work: (signal: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    const call = withDeadline(Infinity, [signal, closing.signal], async (either) => {
      either.throwIfAborted();
      return work(either);
    });
    inProgress.add(call);
    return call.finally(() => inProgress.delete(call));
  }

  async function prepareAll(signal: AbortSignal): Promise<void> {
    const jobs = [
      ...modeSchema.options.flatMap((mode) =>
        [true, false].map((emit) => plainJob(NO_FILES, { mode, emit })),
      ),
      LIBC_JOB,
      ...[false, true].flatMap((libc) =>
        optimizeSchema.options.map((optimize) => plainJob(NO_FILES, { optimize, libc })),
      ),
    ];
    runners.prepare();
    for (const job of jobs) if (!signal.aborted) await compiler.prepare(job);
  }

  return {
    zigVersion: ZIG_VERSION,
    fingerprint: await buildFingerprint(),
    confinement,
    compile: (program, call) => tracked(call, (signal) => pipeline.compile(program, signal)),
    check: (program, call) => tracked(call, (signal) => pipeline.check(program, signal)),
    inspect: (program, call) => tracked(call, (signal) => pipeline.inspect(program, signal)),
    format: (source, call) => tracked(call, (signal) => pipeline.format(source, signal)),
    execute: (wasm, input, call) =>
      tracked(call, (signal) => runners.execute(wasm, input, { ...call, signal })),
    prepareLibc: () => tracked({}, () => compiler.prepare(LIBC_JOB)),
    prepareAll: () => tracked({}, prepareAll),
    async close() {
      closing.abort(new Error('The engine was closed.'));
      await Promise.allSettled(inProgress);
      await Promise.all([compiler.close(), tasks.close(), runners.close()]);
      await fs.rm(jobsDir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
