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
import type { Deadline } from './job-deadline.ts';
import { createFreshCompilers } from './fresh-compilers.ts';
import { diagnosticsOf } from './diagnostics.ts';
import { lanesOf } from './lanes.ts';
import { createResidentPool, type Lease, type Plan } from './resident-pool.ts';
import { isUsual } from './resident.ts';
import type { Priorities } from '../toolchain/priorities.ts';
import { unlessAborted } from '../../../common/async/abortable.ts';

/** A resident compiler that takes more of the time limit than this may be stuck, and saves little anyway. */
const RESIDENT_SHARE_OF_LIMIT = 0.25;

/** What the releases of one engine share. */
export interface CompilerOptions extends CacheFolder {
  launcher: string | undefined;
  /** The limits of a job for a program, and for a project. */
  compileTimeoutMs: number;
  buildTimeoutMs: number;
  memoryBytes: number;
  useResidents: boolean;
  priorities?: Priorities;
  signal: AbortSignal;
}

/** One release, ready to compile. */
export interface Compiler {
  toolchain: Toolchain;
  libraryDirs: string[];
  /** On a fork of a resident compiler where it can, and otherwise on a fresh process. Throws at the deadline. */
  run(compilation: Compilation, deadline: Deadline, mustBeFresh?: boolean): Promise<CompilerRun>;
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
  const { launcher, workDir, compileTimeoutMs, buildTimeoutMs } = options;
  const toolchain = await prepareToolchain(createBuilder({ ...options, zig, store }));
  const sandbox = { ...policyFor(zig, options), launcher };

  const residents = createResidentPool({ ...options, toolchain, sandbox });
  const hasSpares = options.useResidents && launcher !== undefined && !zig.warmUpSource;
  const fresh = createFreshCompilers(
    sandbox,
    workDir,
    ({ compilation }) => hasSpares && isUsual(compilation),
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

  async function runResident(lease: Lease, planned: Plan, signal: AbortSignal): Promise<CompilerRun> {
    const { resident, end } = lease;
    let isHealthy = false;
    const limitMs = planned.compilation.graph ? buildTimeoutMs : compileTimeoutMs;
    return withDeadline(limitMs * RESIDENT_SHARE_OF_LIMIT, [signal], async (limited) => {
      const run = await resident.compile(planned.compilation.files, planned.invocation.generated, limited);
      isHealthy = resident.isAlive() && (run.reply !== undefined || limited.aborted);
      return run;
    }).finally(() => end(isHealthy));
  }

  const withObjects = createObjectCache(toolchain, options.cacheDir, fresh.run);

  return {
    toolchain,
    libraryDirs,
    async run(compilation, deadline, mustBeFresh) {
      const { signal } = deadline;
      const supplied = await deadline.excluding(unlessAborted(plan(compilation), signal));
      const planned = await withObjects(supplied, deadline);
      const run = await lanesOf(deadline)(async () => {
        signal.throwIfAborted();
        const lease = mustBeFresh ? undefined : await deadline.excluding(residents.take(planned));
        return lease ? runResident(lease, planned, signal) : fresh.run(planned, signal);
      });
      signal.throwIfAborted();
      return run;
    },
    diagnosticsOf: (run, files) => diagnosticsOf(run, files, context),
    async prepare(compilation) {
      const [planned] = await Promise.all([plan(compilation), toolchain.syntaxTool()]);
      if (isUsual(compilation)) (await residents.take(planned))?.end(true);
    },
    close: () => Promise.all([residents.close(), fresh.close()]),
  };
}
