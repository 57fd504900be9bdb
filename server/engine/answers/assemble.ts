import type { Arch } from '../../../common/schema/assembly.ts';
import type { Assembled, Checked } from '../engine.ts';
import { check, runCompiler, type JobTools } from './job.ts';
import type { PlannedProgram } from './plan-program.ts';
import { MAX_ASSEMBLY_LINES } from '../../source/read-assembly.ts';

const CUT_NOTICE = `Only the first ${MAX_ASSEMBLY_LINES.toLocaleString('en')} lines of assembly are given.`;
const ONLY_CALLED_NOTICE =
  'Some function that the program never calls does not compile, so only those that it calls, and that were not inlined, are given.';

const without = (checked: Checked): Assembled => ({ ...checked, usize: 64, functions: [] });

/** Compiles a program for Linux on `arch`, as far as assembly text. Nothing is linked, so there is nothing to run. */
export async function assemble(job: JobTools, planned: PlannedProgram, arch: Arch): Promise<Assembled> {
  const { files } = planned.compilation;
  const { release, libDir } = job.compiler.toolchain.zig;
  const everyFunction = !planned.granted.onlyCalledFunctions;
  const prepared = await job.runTask(['prepareForAssembly', files, release.id, everyFunction]);
  const { checked, run } = await runCompiler(job, planned, { files: prepared, arch });
  if (run?.output) {
    const read = await job.runTask(['readAssembly', run.output, { files, sourceDir: run.sourceDir, libDir }]);
    const notices = [...(everyFunction ? [] : [ONLY_CALLED_NOTICE]), ...(read.isCut ? [CUT_NOTICE] : [])];
    return { ...without(checked), notices, functions: read.functions };
  }
  if (checked.outcome !== 'user-error') return without(checked);
  if (everyFunction) return without({ ...checked, outcome: { needs: { onlyCalledFunctions: true } } });
  // The text as it was written gives the errors, unless they arise only on this target.
  const asWritten = await check(job, planned);
  return without(asWritten.ok ? checked : asWritten);
}
