import { LIMITS } from '../../../common/schema/limits.ts';
import { VALUES_NEED_DEBUG_NOTICE } from '../../../common/schema/values.ts';
import type { ProbeOptions } from '../../../zig-runtime/artifact/probes.ts';
import type { RewrittenFiles } from '../../../zig-runtime/syntax/rewrite-files.ts';
import { combineInsertions } from '../../../zig-runtime/syntax/insertions.ts';
import { withCheckedShifts } from '../../source/exact-shifts.ts';
import { withReturnAddresses } from '../../source/return-addresses.ts';
import { TOO_LARGE } from '../compiler/compiler-run.ts';
import { placeless } from '../compiler/diagnostics.ts';
import type { Checked, Compiled } from '../engine.ts';
import type { Needs } from '../attempts.ts';
import { buildWithProbes, isOptimized, PROBES_NEED_DEBUG_NOTICE } from './build-with-probes.ts';
import { check, rewrite, runCompiler, verdict, type JobTools } from './job.ts';
import type { PlannedProgram } from './plan-program.ts';

const FLOW_FAILED_NOTICE =
  'Failure flow is not recorded, because the program does not compile with the recording added.';
const FLOW_WITHOUT_PATHS_NOTICE =
  'Only Debug builds keep error return traces, so failure flow shows where errors were handled but not where they came from.';

const UNCHECKED_SHIFTS_NOTICE =
  'In this program, `@shrExact` of a small integer may lose bits without the panic that it has natively.';

/** Diagnostics must be of the text as written, so what we added to it is changed or taken out in turn. */
function needsAfterFailure(
  { diagnostics }: Checked,
  granted: Needs,
  added: Record<'flow' | 'shifts' | 'builtins', boolean>,
): Needs | undefined {
  const errorSetLines = diagnostics
    .filter(({ message }) => message.startsWith('expected error union type'))
    .map(({ file, line }) => `${file}:${line}`);
  if (added.flow && errorSetLines.length > 0 && !granted.errorSetLines) return { errorSetLines };
  if (added.flow && !added.shifts) return { noFlow: true };
  return added.builtins ? { stockBuiltins: true } : undefined;
}

/** With `flow`, builds the rewritten files in place of the program's own. */
async function build(
  job: JobTools,
  planned: PlannedProgram,
  flow: RewrittenFiles | undefined,
  probes?: ProbeOptions,
): Promise<Compiled> {
  const { compilation, asked, granted } = planned;
  const files = flow?.files ?? compilation.files;
  const { libraryDirs, toolchain } = job.compiler;
  const { zig } = toolchain;
  const checksShifts = zig.dropsShiftChecks && compilation.optimize === 'Debug' && !granted.stockBuiltins;
  const shifts = checksShifts ? withCheckedShifts(files) : undefined;
  // A shift of a constant that loses bits must remain a compile error.
  const asWritten = shifts && (await check(job, planned));
  if (asWritten && !asWritten.ok) return { ...asWritten, wasm: null };
  const patched = granted.stockBuiltins
    ? undefined
    : (withReturnAddresses(shifts?.files ?? files) ?? shifts?.files);
  const { checked, run } = await runCompiler(job, planned, {
    files: patched ?? files,
    exports: granted.exports,
  });
  if (!run?.output) {
    const needs = needsAfterFailure(checked, granted, {
      flow: !!flow?.marks.length,
      shifts: !!shifts,
      builtins: !!patched,
    });
    return {
      ...checked,
      ...(needs && checked.outcome === 'user-error' && { outcome: { needs } }),
      wasm: null,
    };
  }

  const { linked = [] } = compilation.graph ?? {};
  const optimized = isOptimized(compilation);
  const notices = [
    ...planned.notices,
    ...(flow?.notices ?? []),
    ...(granted.stockBuiltins && zig.dropsShiftChecks && withCheckedShifts(files)
      ? [UNCHECKED_SHIFTS_NOTICE]
      : []),
    ...(flow?.marks.length && optimized ? [FLOW_WITHOUT_PATHS_NOTICE] : []),
    ...(asked.values && optimized ? [VALUES_NEED_DEBUG_NOTICE] : []),
    ...((asked.fail || asked.coverage) && optimized ? [PROBES_NEED_DEBUG_NOTICE] : []),
  ];
  const options = {
    sourceDir: run.sourceDir,
    libraryDirs,
    linkedSourceDirs: linked.map(({ sourceDir }) => sourceDir),
    files: new Map([...linked.flatMap((each) => [...each.files]), ...compilation.files]),
    insertions: combineInsertions(flow?.insertions ?? new Map(), shifts?.insertions ?? new Map()),
    handlers:
      flow?.marks.map(({ file, line, column, name }) => ({ file, line, column, function: name })) ?? null,
    zig: zig.release.version,
    usize: compilation.usize,
    notices,
    optimized,
    values: asked.values && !optimized,
    probes,
    countsLines: probes?.coverage,
    returnError: zig.returnError,
    hidesInlineFunctions: zig.hidesInlineFunctions,
    hasLossyDebugTypes: zig.hasLossyDebugTypes,
    framesKeptIn: zig.prebuilt?.framesKeptIn,
    uncheckedFiles: zig.prebuilt?.uncheckedFiles,
    wasRelinked: granted.exports !== undefined,
  };
  const refuse = (message: string): Compiled => ({
    ...verdict(job, planned, [placeless(message)]),
    wasm: null,
  });
  const wasm = await job.runTask(['link', run.output, zig.libDir, options], run.output.length);
  if (Array.isArray(wasm)) return { ...verdict(job, planned, [], { needs: { exports: wasm } }), wasm: null };
  if (typeof wasm === 'string') return refuse(`linking failed: ${wasm}`);
  return wasm.length <= LIMITS.artifactBytes ? { ...checked, notices, wasm } : refuse(TOO_LARGE);
}

/** One attempt at a program's artifact. */
export async function compile(job: JobTools, planned: PlannedProgram): Promise<Compiled> {
  const { compilation, asked, granted } = planned;
  const hasProbes = (asked.fail || asked.coverage) && !isOptimized(compilation);
  if (!(asked.flow || hasProbes) || planned.diagnostics.length > 0) return build(job, planned, undefined);
  const flow = granted.noFlow
    ? { files: compilation.files, marks: [], insertions: new Map(), notices: [FLOW_FAILED_NOTICE] }
    : await rewrite(job, 'recordFlow', compilation, { errorSetLines: granted.errorSetLines });
  if (hasProbes) {
    const checked = await check(job, planned);
    if (!checked.ok) return { ...checked, wasm: null };
    return buildWithProbes(job, planned, flow, (...added) => build(job, planned, ...added));
  }
  if (flow.marks.length === 0) return build(job, planned, flow);
  // The original text is checked too: the rewrite moves columns, and can even make a wrong program valid.
  const both = [check(job, planned), build(job, planned, flow)] as const;
  await Promise.allSettled(both);
  const [checked, built] = await Promise.all(both);
  return checked.ok ? built : { ...checked, wasm: null };
}
