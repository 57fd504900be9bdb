import { setMaxListeners } from 'node:events';
import { withDeadline } from '../../../common/async/deadline.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { SandboxOptions } from '../sandbox/sandbox.ts';
import { createBuilder } from '../toolchain/builder.ts';
import type { CacheFolder } from '../toolchain/cache-folder.ts';
import { createLibraryLines } from '../toolchain/library-lines.ts';
import type { Zig } from '../toolchain/locate-zig.ts';
import type { Store } from '../toolchain/store.ts';
import { prepareToolchain, type Toolchain } from '../toolchain/toolchain.ts';
import { createObjectCache } from './c-objects.ts';
import { invocationFor } from './command-line.ts';
import { makesProgram, type Compilation } from './compilation.ts';
import type { CompilerRun } from './compiler-run.ts';
import type { Budget } from './job-deadline.ts';
import { createFreshCompilers } from './fresh-compilers.ts';
import { diagnosticsOf } from './diagnostics.ts';
import { createResidentPool, type Plan } from './resident-pool.ts';
import type { Priorities } from '../toolchain/priorities.ts';

/** What the releases of one engine share. */
export interface CompilerOptions extends CacheFolder {
  launcher: string | undefined;
  /** The limits of a job for a program, and for a project. */
  compileTimeoutMs: number;
  buildTimeoutMs: number;
  memoryBytes: number;
  /** Whether to keep resident and spare compilers. */
  startsAhead: boolean;
  priorities?: Priorities;
  signal: AbortSignal;
}

/** One release, ready to compile. */
export interface Compiler {
  toolchain: Toolchain;
  libraryDirs: string[];
  /** On a fork of a resident compiler where it can, and otherwise on a fresh process. Throws at the deadline. */
  run(compilation: Compilation, budget: Budget, mustBeFresh?: boolean): Promise<CompilerRun>;
  diagnosticsOf(run: CompilerRun, files: Files): Diagnostic[];
  /** Readies what a compile like this one needs, a resident compiler included. */
  prepare(compilation: Compilation): Promise<void>;
  close(): Promise<unknown>;
}

/** The same for every release's compiler. */
export const policyFor = (
  zig: Zig,
  options: Pick<CompilerOptions, 'toolchainDir' | 'compileTimeoutMs' | 'buildTimeoutMs' | 'memoryBytes'>,
): Omit<SandboxOptions, 'launcher'> => ({
  stockLibDir: zig.libDir,
  readable: [zig.executable, zig.libDir, options.toolchainDir],
  memoryBytes: options.memoryBytes,
  cpuSeconds: Math.ceil(Math.max(options.compileTimeoutMs, options.buildTimeoutMs) / 1000) + 10,
});

export async function openCompiler(zig: Zig, store: Store, options: CompilerOptions): Promise<Compiler> {
  const { launcher, workDir, startsAhead } = options;
  const toolchain = await prepareToolchain(createBuilder({ ...options, zig, store }));
  const sandbox = { ...policyFor(zig, options), launcher };

  const residents = createResidentPool(toolchain, sandbox, workDir, startsAhead);
  const fresh = createFreshCompilers(
    sandbox,
    workDir,
    startsAhead && launcher !== undefined && !zig.warmUpSource,
  );
  const libraryDirs = [toolchain.leanLibDir, toolchain.libDir, zig.libDir];
  const context = { ...options, libraryDirs, libraryLines: createLibraryLines(zig.libDir) };

  async function plan(compilation: Compilation): Promise<Plan> {
    const { arch, emit, libc, usesCImport, graph } = compilation;
    // A compile for Linux uses nothing of ours but the C translator.
    const supplies = await toolchain.supplies({
      ...compilation,
      libc: libc && !arch,
      links: emit && !arch && makesProgram(compilation),
      translatesC: usesCImport || graph?.kind === 'translate-c',
    });
    return { compilation, supplies, invocation: invocationFor(compilation, toolchain, supplies) };
  }

  const withObjects = createObjectCache(toolchain, options.cacheDir, fresh.run);

  return {
    toolchain,
    libraryDirs,
    run: (compilation, { deadline, whenBuilt, onCore, unwanted }, mustBeFresh) =>
      withDeadline(Infinity, [deadline.signal, unwanted], async (signal) => {
        setMaxListeners(0, signal);
        const planned = await withObjects(await whenBuilt(plan(compilation)), onCore, signal);
        const run = await onCore(async () => {
          signal.throwIfAborted();
          const ran = mustBeFresh ? undefined : await residents.run(planned, deadline, signal);
          return ran ?? fresh.run(planned, signal, mustBeFresh);
        });
        signal.throwIfAborted();
        return run;
      }),
    diagnosticsOf: (run, files) => diagnosticsOf(run, files, context),
    async prepare(compilation) {
      const [planned] = await Promise.all([plan(compilation), toolchain.syntaxTool()]);
      await residents.prepare(planned);
    },
    close: () => Promise.all([residents.close(), fresh.close()]),
  };
}
