// What every answer is made of: planning, running the compiler, and reading its verdict.
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { RaisedLimits } from '../../../common/schema/limits.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { RewriteOptions, RewrittenFiles } from '../../../zig-runtime/syntax/rewrite-files.ts';
import type { RewriteKind } from '../../../zig-runtime/syntax/syntax-tool.ts';
import type { PackageSource } from '../../packages/package.ts';
import type { Compilation } from '../compiler/compilation.ts';
import type { CompilerRun } from '../compiler/compiler-run.ts';
import type { Compiler } from '../compiler/compiler.ts';
import type { Budget } from '../compiler/job-deadline.ts';
import { isForeign } from '../compiler/module-graph.ts';
import type { Checked } from '../engine.ts';
import type { ExecutorPool } from '../executor/executor-pool.ts';
import type { RunTask } from './task-pool.ts';
import { isLeftOut } from '../toolchain/lean-library.ts';
import type { Needs, Outcome } from '../attempts.ts';
import type { PlannedProgram, ProgramSource } from './plan-program.ts';
import { needsOf } from './plan-target.ts';

/** The tools of one job. All that it waits for throws once its deadline has passed. */
export interface JobTools extends Budget {
  compiler: Compiler;
  runTask: RunTask;
  executors: ExecutorPool;
  packages: PackageSource | undefined;
  limits: Required<RaisedLimits>;
}

export const sizeOf = (files: Files): number =>
  [...files.values()].reduce((total, { length }) => total + length, 0);

export const syntaxTool = (job: JobTools): Promise<string> =>
  job.whenBuilt(job.compiler.toolchain.syntaxTool());

export const plan = (job: JobTools, source: ProgramSource, granted: Needs = {}): Promise<PlannedProgram> =>
  job.runTask(
    ['planProgram', source, job.compiler.toolchain.zig.release.id, granted],
    source.step ? sizeOf(source.step.files) : JSON.stringify(source.program).length,
  );

/** Leaves alone the code that the user did not write. */
export async function rewrite(
  job: JobTools,
  kind: RewriteKind,
  { files, graph }: Compilation,
  options?: RewriteOptions,
): Promise<RewrittenFiles> {
  const own = new Map([...files].filter(([name]) => !isForeign(name, graph)));
  const rewritten = await job.runTask(['rewrite', await syntaxTool(job), kind, own, options]);
  return { ...rewritten, files: new Map([...files, ...rewritten.files]) };
}

export const verdict = (
  { compiler }: JobTools,
  { notices, compilation }: { notices: string[]; compilation: Pick<Compilation, 'usize'> },
  diagnostics: Diagnostic[],
  outcome: Outcome = diagnostics.length === 0 ? 'done' : 'user-error',
): Checked => ({
  ok: outcome === 'done',
  outcome,
  diagnostics,
  notices,
  zig: compiler.toolchain.zig.release.version,
  usize: compilation.usize,
});

/** Compiles the program once, with `changes`. One whose text has faults is not compiled, and has no `run`. */
export async function runCompiler(
  job: JobTools,
  planned: PlannedProgram,
  changes: Partial<Compilation>,
): Promise<{ checked: Checked; run?: CompilerRun }> {
  const { compiler } = job;
  const compilation = { ...planned.compilation, ...changes };
  if (planned.diagnostics.length > 0) return { checked: verdict(job, planned, planned.diagnostics) };
  const run = await compiler.run(compilation, job, planned.granted.freshCompiler);
  if (run.reply?.errors.length === 0) return { run, checked: verdict(job, planned, []) };

  const { files } = planned.compilation;
  const diagnostics = await job.runTask(
    ['addHints', compiler.diagnosticsOf(run, files), files, compiler.toolchain.zig.release.id],
    sizeOf(files),
  );
  const needs: Needs = run.reply?.errors.some(isLeftOut)
    ? { allOfStd: true }
    : {
        ...needsOf(diagnostics, planned.asked, compilation),
        ...(!run.reply && run.wasStartedAhead && { freshCompiler: true }),
      };
  const outcome = Object.keys(needs).length > 0 ? { needs } : run.reply ? 'user-error' : 'transient';
  return { run, checked: verdict(job, planned, diagnostics, outcome) };
}

/** With an `arch`, for Linux on that processor, against the stock library. */
export const check = async (
  job: JobTools,
  planned: PlannedProgram,
  arch?: Compilation['arch'],
): Promise<Checked> => (await runCompiler(job, planned, { emit: false, arch })).checked;
