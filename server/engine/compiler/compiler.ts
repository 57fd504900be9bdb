import os from 'node:os';
import { withDeadline } from '../../../common/async/deadline.ts';
import { IdlePool } from '../../support/idle-pool.ts';
import type { CacheSeeds } from './cache-seeds.ts';
import { invocationFor } from './command-line.ts';
import { makesProgram, type Compilation } from './compilation.ts';
import { readOutcome, type Outcome } from './outcome.ts';
import { isUsual } from './resident.ts';
import { createResidentPool, type Lease, type Plan, type ResidentPoolOptions } from './resident-pool.ts';
import { LEFT_OUT_MESSAGE } from '../toolchain/lean-library.ts';
import { runOnce } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';

/** A resident compiler that takes more of the time limit than this may be stuck, and saves little anyway. */
const RESIDENT_SHARE_OF_LIMIT = 0.25;

export interface CompilerOptions extends ResidentPoolOptions {
  seeds: CacheSeeds;
  timeoutMs: number;
}

export interface Compiler {
  run(compilation: Compilation, signal: AbortSignal): Promise<Outcome | 'timeout'>;
  /** Readies what a compile like this one needs, a resident compiler included. */
  prepare(compilation: Compilation): Promise<void>;
  close(): Promise<void>;
}

/** Runs each compile on a fork of a resident compiler where it can, and otherwise on a fresh process. */
export function createCompiler(options: CompilerOptions): Compiler {
  const { toolchain, sandbox, workDir, timeoutMs } = options;
  const residents = createResidentPool(options);
  const workspaces = new IdlePool<Workspace>(os.availableParallelism(), (workspace) => workspace.remove());

  async function plan(compilation: Compilation): Promise<Plan> {
    const [linkInputs, seeds] = await Promise.all([
      compilation.arch
        ? { objects: [], libcDir: undefined }
        : toolchain.linkInputs({ ...compilation, links: compilation.emit && makesProgram(compilation) }),
      options.seeds(compilation),
    ]);
    return { compilation, linkInputs, invocation: invocationFor(compilation, toolchain, linkInputs), seeds };
  }

  async function runResident(
    { resident, end }: Lease,
    { compilation, invocation }: Plan,
    signal: AbortSignal,
  ): Promise<Outcome> {
    let isHealthy = false;
    try {
      return await withDeadline(timeoutMs * RESIDENT_SHARE_OF_LIMIT, [signal], async (limited) => {
        const outcome = await resident.compile(compilation.files, invocation.generated, limited);
        isHealthy = resident.alive && (outcome.reply !== undefined || limited.aborted);
        return outcome;
      });
    } finally {
      end(isHealthy);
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

  async function run(compilation: Compilation, signal: AbortSignal): Promise<Outcome | 'timeout'> {
    const planned = await plan(compilation);
    signal.throwIfAborted();
    const lease = await residents.take(planned);
    return withDeadline(timeoutMs, [signal], async (limited) => {
      let outcome = lease && (await runResident(lease, planned, limited));
      if (!outcome?.reply && !limited.aborted) outcome = await runFresh(planned, limited);
      signal.throwIfAborted();
      return outcome?.reply || !limited.aborted ? outcome! : 'timeout';
    });
  }

  return {
    async run(compilation, signal) {
      const outcome = await run(compilation, signal);
      const lacksFiles =
        outcome !== 'timeout' && outcome.reply?.errors.some(({ text }) => text === LEFT_OUT_MESSAGE);
      return lacksFiles && !compilation.usesAllOfStd
        ? run({ ...compilation, usesAllOfStd: true }, signal)
        : outcome;
    },
    async prepare(compilation) {
      const planned = await plan(compilation);
      if (isUsual(compilation)) (await residents.take(planned))?.end(true);
    },
    async close() {
      await Promise.all([residents.close(), workspaces.close()]);
    },
  };
}
