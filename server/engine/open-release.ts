import { modeSchema, optimizeSchema, type Program } from '../../common/schema/program.ts';
import { DEFAULT_RELEASE } from '../../releases/table.ts';
import type { CacheFolder } from './toolchain/cache-folder.ts';
import { createCacheSeeds } from './compiler/cache-seeds.ts';
import type { Compilation } from './compiler/compilation.ts';
import { createCompiler } from './compiler/compiler.ts';
import { createLibraryLines } from './toolchain/library-lines.ts';
import { createPipeline, type Pipeline } from './pipeline.ts';
import { planProgram } from './answers/plan-program.ts';
import type { SandboxOptions } from './sandbox/sandbox.ts';
import { createStages } from './answers/stages.ts';
import type { TaskPool } from './task-pool.ts';
import { createBuilder } from './toolchain/builder.ts';
import type { Zig } from './toolchain/locate-zig.ts';
import { ownSources } from './toolchain/patched-library.ts';
import type { Store } from './toolchain/store.ts';
import { prepareToolchain } from './toolchain/toolchain.ts';

/** What the releases of one engine share. */
export interface EngineParts extends CacheFolder {
  launcher: string | undefined;
  tasks: TaskPool;
  timeoutMs: number;
  memoryBytes: number;
  useResidents: boolean;
  signal: AbortSignal;
}

/** One release, ready to compile. */
export interface OpenRelease {
  zig: Zig;
  pipeline: Pipeline;
  prepareUsual(): Promise<void>;
  prepareLibc(): Promise<void>;
  prepareAll(): Promise<void>;
  close(): Promise<void>;
}

/** Every release's compiler is held to this. */
export const policyFor = (
  zig: Zig,
  parts: Pick<EngineParts, 'toolchainDir' | 'timeoutMs' | 'memoryBytes'>,
): Omit<SandboxOptions, 'launcher'> => ({
  stockLibDir: zig.libDir,
  readable: [zig.executable, zig.libDir, parts.toolchainDir],
  memoryBytes: parts.memoryBytes,
  cpuSeconds: Math.ceil(parts.timeoutMs / 1000) + 10,
});

export async function openRelease(zig: Zig, store: Store, parts: EngineParts): Promise<OpenRelease> {
  const { launcher, signal, tasks, timeoutMs, toolchainDir, memoryBytes } = parts;
  const builder = createBuilder({ zig, store, launcher, signal });
  const toolchain = await prepareToolchain(builder);
  const sandbox = { ...policyFor(zig, parts), launcher };
  const seeds = createCacheSeeds(builder, toolchain, sandbox);
  await seeds({ usesCImport: false, usesAllOfStd: false });

  const compiler = createCompiler({ ...parts, toolchain, sandbox, seeds });
  const libraryDirs = [toolchain.leanLibDir, toolchain.libDir, zig.libDir];
  const context = { libraryDirs, toolchainDir, libraryLines: createLibraryLines(zig.libDir), memoryBytes };

  const { id } = zig.release;
  // Most programs reach the default release by naming none, which gives them other defaults.
  const named = zig.release === DEFAULT_RELEASE ? {} : { zig: id };
  const plan = (settings: Program, emit: boolean): Compilation =>
    planProgram({ program: { source: '', ...named, ...settings } }, id, emit).compilation;
  const prepare = (settings: Program, emit = true): Promise<void> => compiler.prepare(plan(settings, emit));
  const prepareLibc = (): Promise<void> => prepare({ source: '@cImport' });

  return {
    zig,
    pipeline: createPipeline(
      createStages({ toolchain, compiler, tasks, context, timeoutMs }),
      await ownSources(zig, 'runner'),
    ),
    prepareUsual: async () => void (await Promise.all([prepare({}), toolchain.syntaxTool()])),
    prepareLibc,
    async prepareAll() {
      const steps = [
        ...modeSchema.options.flatMap((mode) => [true, false].map((emit) => () => prepare({ mode }, emit))),
        ...[true, false].map((emit) => () => prepare({ usize: 64 }, emit)),
        () => compiler.prepare({ ...plan({ usize: 64 }, true), isBuildScript: true, usesAllOfStd: true }),
        prepareLibc,
        ...[false, true].flatMap((libc) =>
          optimizeSchema.options.map((optimize) => () => prepare({ optimize, libc })),
        ),
      ];
      for (const step of steps) if (!signal.aborted) await step();
    },
    close: compiler.close,
  };
}
