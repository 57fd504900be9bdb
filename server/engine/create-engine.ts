import { setMaxListeners } from 'node:events';
import fs from 'node:fs/promises';
import path from 'node:path';
import envPaths from 'env-paths';
import { LIMITS } from '../../common/schema/limits.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { modeSchema, optimizeSchema } from '../../common/schema/program.ts';
import { createCacheSeeds } from './compiler/cache-seeds.ts';
import { createCompiler } from './compiler/compiler.ts';
import { claimWorkFolder } from './sandbox/work-folder.ts';
import { plainCompilation } from './compiler/compilation.ts';
import { prepareLauncher } from './toolchain/prepare-launcher.ts';
import { withDeadline } from '../../common/async/deadline.ts';
import type { Abortable, Engine, EngineOptions } from './engine.ts';
import { buildFingerprint } from './fingerprint.ts';
import { createLibraryLines } from './library-lines.ts';
import { createPipeline } from './pipeline.ts';
import { createExecutorPool } from './executor/executor-pool.ts';
import { createTaskPool } from './tasks/task-pool.ts';
import { locateZig } from './toolchain/locate-zig.ts';
import { createBuilder } from './toolchain/builder.ts';
import { createStore, pruneStore } from './toolchain/store.ts';
import { prepareToolchain } from './toolchain/toolchain.ts';

const NO_FILES: Files = new Map();
const WITH_LIBC = plainCompilation(NO_FILES, { libc: true, usesCImport: true });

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
  const workDir = await claimWorkFolder(path.join(cacheDir, 'jobs'));

  const store = createStore({ dir: toolchainDir, scratchDir: workDir, onProgress: options.onProgress });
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
  const { launcher, confinement } = await prepareLauncher(unlaunched, policy, workDir);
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
    workDir,
    timeoutMs,
    useResidents: options.residentCompilers ?? true,
  });
  const tasks = createTaskPool();
  const executors = createExecutorPool();
  const context = {
    libraryDirs: [toolchain.libDir, zig.libDir],
    toolchainDir,
    libraryLines: createLibraryLines(zig.libDir),
    memoryBytes,
  };
  const pipeline = createPipeline({ toolchain, compiler, tasks, context, timeoutMs });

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
    const kinds = [
      ...modeSchema.options.flatMap((mode) =>
        [true, false].map((emit) => plainCompilation(NO_FILES, { mode, emit })),
      ),
      WITH_LIBC,
      ...[false, true].flatMap((libc) =>
        optimizeSchema.options.map((optimize) => plainCompilation(NO_FILES, { optimize, libc })),
      ),
    ];
    executors.prepare();
    for (const compilation of kinds) if (!signal.aborted) await compiler.prepare(compilation);
  }

  return {
    zigVersion: zig.release.version,
    fingerprint: await buildFingerprint(),
    confinement,
    compile: (program, call) => tracked(call, (signal) => pipeline.compile(program, signal)),
    check: (program, call) => tracked(call, (signal) => pipeline.check(program, signal)),
    inspect: (program, call) => tracked(call, (signal) => pipeline.inspect(program, signal)),
    format: (program, call) => tracked(call, (signal) => pipeline.format(program, signal)),
    execute: (wasm, input, call) =>
      tracked(call, (signal) => executors.execute(wasm, input, { ...call, signal })),
    prepareLibc: () => tracked({}, () => compiler.prepare(WITH_LIBC)),
    prepareAll: () => tracked({}, prepareAll),
    async close() {
      closing.abort(new Error('The engine was closed.'));
      await Promise.allSettled(inProgress);
      await Promise.all([compiler.close(), tasks.close(), executors.close()]);
      await fs.rm(workDir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
