import os from 'node:os';
import { IdlePool } from '../../support/idle-pool.ts';
import { SandboxedProcess, type SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';
import { runOn, type CompilerRun } from './compiler-run.ts';
import type { Plan } from './resident-pool.ts';
import { isUsual } from './resident.ts';

/** For a compile and a check, of a program and of tests. */
const MAX_SPARES = 4;

export interface FreshCompilers {
  run(plan: Plan, signal: AbortSignal, mustBeFresh?: boolean): Promise<CompilerRun>;
  close(): Promise<unknown>;
}

/** A process for each compile. With `keepsSpares`, the next one with a usual command line is started ahead of need. */
export function createFreshCompilers(
  sandbox: SandboxOptions,
  workDir: string,
  keepsSpares: boolean,
): FreshCompilers {
  const workspaces = new IdlePool<Workspace>(os.availableParallelism(), (workspace) => workspace.remove());
  const spares = new IdlePool<SandboxedProcess>(MAX_SPARES, (spare) => spare.dispose());

  const run: FreshCompilers['run'] = async ({ compilation, invocation, supplies }, signal, mustBeFresh) => {
    const { command, generated, outputName } = invocation;
    const kind = command.join('\0');
    const spare = mustBeFresh ? undefined : spares.take(kind);
    const workspace = spare?.workspace ?? workspaces.take() ?? new Workspace(workDir);
    let child = spare;
    try {
      await workspace.load(compilation.files, generated, supplies.seeds);
      child ??= new SandboxedProcess(sandbox, workspace, command);
      return { ...(await runOn(child, outputName, signal)), wasStartedAhead: child === spare };
    } finally {
      await child?.close();
      workspace.clear();
      // Zig reads generated files as it starts, and the rest only when it is asked to compile.
      const suitsSpare = isUsual(compilation) && !compilation.arch && generated.size === 0;
      if (keepsSpares && suitsSpare && !signal.aborted && !mustBeFresh)
        spares.put(new SandboxedProcess(sandbox, workspace, command), kind);
      else workspaces.put(workspace);
    }
  };

  return { run, close: () => Promise.all([spares.close(), workspaces.close()]) };
}
