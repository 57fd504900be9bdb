import type { Arch } from '../../../common/schema/assembly.ts';
import type { Compiler } from '../compiler/compiler.ts';
import type { Outcome } from '../compiler/outcome.ts';
import type { Assembled, Checked } from '../engine.ts';
import type { PlannedProgram } from './plan-program.ts';
import { needsOf } from './plan-target.ts';
import type { Task, TaskName, TaskValue } from '../tasks.ts';
import type { Zig } from '../toolchain/locate-zig.ts';
import { MAX_ASSEMBLY_LINES } from './read-assembly.ts';

const CUT_NOTICE = `Only the first ${MAX_ASSEMBLY_LINES.toLocaleString('en')} lines of assembly are given.`;
const ONLY_CALLED_NOTICE =
  'Some function that the program never calls does not compile, so only those that it calls, and that were not inlined, are given.';

/** What the pipeline lends for one program. */
export interface AssemblySteps {
  zig: Zig;
  run(compilation: Parameters<Compiler['run']>[0]): Promise<Outcome | 'timeout'>;
  /** Undefined if it ran out of time. */
  inThread<Name extends TaskName>(task: Task<Name>): Promise<TaskValue<Name> | undefined>;
  readResult(outcome: Outcome | 'timeout'): Promise<Checked>;
  check(): Promise<Checked>;
}

/** Compiles a program for Linux on `arch`, as far as assembly text. Nothing is linked, so there is nothing to run. */
export async function assemble(
  planned: PlannedProgram,
  arch: Arch,
  steps: AssemblySteps,
): Promise<Assembled> {
  const { zig, run, inThread, readResult, check } = steps;
  const { files } = planned.compilation;
  const without = (checked: Checked): Assembled => ({ ...checked, usize: 64, functions: [] });

  async function attempt(everyFunction: boolean): Promise<Assembled> {
    const prepared = await inThread(['prepareForAssembly', files, zig.release.id, everyFunction]);
    const outcome = prepared
      ? await run({ ...planned.compilation, files: prepared, emit: false, arch })
      : 'timeout';
    if (outcome === 'timeout' || !outcome.assembly) return without(await readResult(outcome));
    const context = { files, sourceDir: outcome.sourceDir, libDir: zig.libDir };
    const read = await inThread(['readAssembly', outcome.assembly, context]);
    if (!read) return without(await readResult('timeout'));
    const notices = [...(everyFunction ? [] : [ONLY_CALLED_NOTICE]), ...(read.isCut ? [CUT_NOTICE] : [])];
    return { ...without(await readResult(outcome)), notices, functions: read.functions };
  }

  if (planned.diagnostics.length > 0) return without(await check());
  const whole = await attempt(true);
  // The pipeline answers again with libc when the errors ask for it.
  if (whole.ok || whole.interrupted || needsOf(whole.diagnostics, {}, planned.compilation).libc) return whole;
  const called = await attempt(false);
  if (called.ok || called.interrupted) return called;
  // The text as it was written gives the errors, unless they arise only on this target.
  const checked = await check();
  return checked.ok ? called : without(checked);
}
