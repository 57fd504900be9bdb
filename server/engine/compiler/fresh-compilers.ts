import os from 'node:os';
import { IdlePool } from '../../support/idle-pool.ts';
import { SandboxedProcess, type SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';
import { readCompilerRun, type CompilerRun } from './compiler-run.ts';
import type { Plan } from './resident-pool.ts';

/** For a compile and a check, of a program and of tests. */
const MAX_SPARES = 4;

interface Started {
  workspace: Workspace;
  child: SandboxedProcess;
}

export interface FreshCompilers {
  run(plan: Plan, signal: AbortSignal): Promise<CompilerRun>;
  close(): Promise<unknown>;
}

/** A process for each compile. Where `wantsSpare`, the next one with the same command line is started ahead of need. */
export function createFreshCompilers(
  sandbox: SandboxOptions,
  workDir: string,
  wantsSpare: (plan: Plan) => boolean,
): FreshCompilers {
  const workspaces = new IdlePool<Workspace>(os.availableParallelism(), (workspace) => workspace.remove());
  const spares = new IdlePool<Started>(MAX_SPARES, ({ child, workspace }) =>
    child.close().then(() => workspace.remove()),
  );

  async function run(plan: Plan, signal: AbortSignal): Promise<CompilerRun> {
    const { command, generated, outputName } = plan.invocation;
    const kind = command.join('\0');
    const spare = spares.take(kind);
    const workspace = spare?.workspace ?? workspaces.take() ?? new Workspace(workDir);
    let child = spare?.child;
    try {
      await workspace.load(plan.compilation.files, generated, plan.supplies.seeds);
      child ??= new SandboxedProcess(sandbox, workspace, command, 'ahead');
      child.startCompile();
      return {
        ...readCompilerRun(await child.finished(signal), workspace, outputName),
        wasResident: !!spare,
      };
    } finally {
      await child?.close();
      workspace.clear();
      // Zig reads generated files as it starts, and the rest only when it is asked to compile.
      if (generated.size > 0 || signal.aborted || !wantsSpare(plan)) workspaces.put(workspace);
      else spares.put({ workspace, child: new SandboxedProcess(sandbox, workspace, command, 'ahead') }, kind);
    }
  }

  return { run, close: () => Promise.all([spares.close(), workspaces.close()]) };
}
