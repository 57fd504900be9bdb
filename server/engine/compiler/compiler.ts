import os from 'node:os';
import { withDeadline } from '../../../common/async/deadline.ts';
import { IdlePool } from '../../support/idle-pool.ts';
import type { Toolchain } from '../toolchain/toolchain.ts';
import type { CacheSeeds } from './cache-seeds.ts';
import { invocationFor, type Invocation } from './command-line.ts';
import { makesProgram, type Compilation } from './compilation.ts';
import { readOutcome, type Outcome } from './outcome.ts';
import { Resident, residentKind } from './resident.ts';
import { runOnce, type SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';

/** A resident compiler that takes more of the time limit than this may be stuck, and saves little anyway. */
const RESIDENT_SHARE_OF_LIMIT = 0.25;
/** After a resident compiler fails to start, compiles go straight to fresh ones for this long. */
const RESIDENT_RETRY_MS = 60_000;

export interface CompilerOptions {
  toolchain: Toolchain;
  sandbox: SandboxOptions;
  seeds: CacheSeeds;
  workDir: string;
  timeoutMs: number;
  useResidents: boolean;
}

export interface Compiler {
  run(compilation: Compilation, signal: AbortSignal): Promise<Outcome | 'timeout'>;
  /** Readies what a compile like this one needs, a resident compiler included. */
  prepare(compilation: Compilation): Promise<void>;
  close(): Promise<void>;
}

interface Plan {
  compilation: Compilation;
  invocation: Invocation;
  seeds: string[];
}

/** Runs each compile on a fork of a resident compiler where it can, and otherwise on a fresh process. */
export function createCompiler({
  toolchain,
  sandbox,
  workDir,
  timeoutMs,
  ...options
}: CompilerOptions): Compiler {
  const cores = os.availableParallelism();
  // One that builds and one that checks for each core, and two more for test mode.
  const residents = new IdlePool<Resident>(2 * cores + 2, (resident) => resident.close());
  const workspaces = new IdlePool<Workspace>(cores, (workspace) => workspace.remove());
  const canFork = options.useResidents && sandbox.launcher !== undefined && process.arch === 'x64';
  let residentsFailedAt = -Infinity;

  async function plan(compilation: Compilation): Promise<Plan> {
    const [linkInputs, seeds] = await Promise.all([
      compilation.arch
        ? { objects: [], libcDir: undefined }
        : toolchain.linkInputs({ ...compilation, emit: compilation.emit && makesProgram(compilation) }),
      options.seeds(compilation),
    ]);
    return { compilation, invocation: invocationFor(compilation, toolchain, linkInputs), seeds };
  }

  async function takeResident(
    kind: string,
    { compilation, invocation, seeds }: Plan,
  ): Promise<Resident | undefined> {
    for (let idle; (idle = residents.take(kind)); residents.discard(idle)) if (idle.alive) return idle;
    const warmUpSource = toolchain.zig.warmUpSource?.(compilation.mode, compilation.emit);
    if (!canFork || !warmUpSource || performance.now() < residentsFailedAt + RESIDENT_RETRY_MS)
      return undefined;
    const started = await Resident.start({ sandbox, workDir, seeds, warmUpSource, invocation });
    if (!started) residentsFailedAt = performance.now();
    return started;
  }

  async function runResident(
    resident: Resident,
    kind: string,
    compilation: Compilation,
    signal: AbortSignal,
  ): Promise<Outcome> {
    let isHealthy = false;
    try {
      return await withDeadline(timeoutMs * RESIDENT_SHARE_OF_LIMIT, [signal], async (limited) => {
        const outcome = await resident.compile(compilation, limited);
        isHealthy = resident.alive && (outcome.reply !== undefined || limited.aborted);
        return outcome;
      });
    } finally {
      if (isHealthy) residents.put(resident, kind);
      else residents.discard(resident);
    }
  }

  async function runFresh({ compilation, invocation, seeds }: Plan, signal: AbortSignal): Promise<Outcome> {
    const workspace = workspaces.take() ?? new Workspace(workDir);
    try {
      for (const seed of seeds) await workspace.seed(seed);
      workspace.write(compilation.files);
      workspace.write(invocation.generated, workspace.dir);
      const finished = await runOnce(sandbox, workspace, invocation.command, signal);
      return readOutcome(finished, workspace, invocation.outputName);
    } finally {
      workspace.clear();
      workspaces.put(workspace);
    }
  }

  return {
    async run(compilation, signal) {
      const planned = await plan(compilation);
      signal.throwIfAborted();
      const kind = residentKind(compilation);
      const resident = kind && (await takeResident(kind, planned));
      return withDeadline(timeoutMs, [signal], async (limited) => {
        let outcome = resident ? await runResident(resident, kind, compilation, limited) : undefined;
        if (!outcome?.reply && !limited.aborted) outcome = await runFresh(planned, limited);
        signal.throwIfAborted();
        return outcome?.reply || !limited.aborted ? outcome! : 'timeout';
      });
    },
    async prepare(compilation) {
      const planned = await plan(compilation);
      const kind = residentKind(compilation);
      const resident = kind && (await takeResident(kind, planned));
      if (resident) residents.put(resident, kind);
    },
    async close() {
      await Promise.all([residents.close(), workspaces.close()]);
    },
  };
}
