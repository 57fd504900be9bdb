import { KIB, LIMITS } from '../../common/schema/limits.ts';
import { ROOT_FILE, type Files } from '../../common/schema/program-files.ts';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import type { Program } from '../../common/schema/program.ts';
import type { RewriteKind } from '../../zig-runtime/syntax/syntax-tool.ts';
import type { RewrittenFiles } from '../../zig-runtime/syntax/rewrite-files.ts';
import { addHints } from '../source/hints.ts';
import type { Compiler } from './compiler/compiler.ts';
import type { Job } from './compiler/compilation.ts';
import { TOO_LARGE, type Outcome } from './compiler/outcome.ts';
import { withDeadline } from '../../common/async/deadline.ts';
import { diagnosticsOf, placeless, type DiagnosticContext } from './diagnostics.ts';
import type { Checked, Compiled, Formatted, Inspected } from './engine.ts';
import { planProgram, type PlannedProgram } from './plan-program.ts';
import { readSignatures } from './signatures.ts';
import type { TaskPool } from './tasks/task-pool.ts';

/** Scanning this much text is quicker than a trip to a thread; scanning more could hold up other requests. */
const MAX_BYTES_ON_EVENT_LOOP = 32 * KIB;

const FLOW_FAILED_NOTICE =
  'Failure flow is not recorded, because the program does not compile with the recording added.';
const FLOW_WITHOUT_PATHS_NOTICE =
  'Only Debug builds keep error return traces, so failure flow shows where errors were handled but not where they came from.';

export interface PipelineOptions {
  compiler: Compiler;
  tasks: TaskPool;
  context: DiagnosticContext;
  timeoutMs: number;
}

/** The steps from a program to each of the engine's answers. */
export interface Pipeline {
  compile(program: Program, signal: AbortSignal): Promise<Compiled>;
  check(program: Program, signal: AbortSignal): Promise<Checked>;
  inspect(program: Program, signal: AbortSignal): Promise<Inspected>;
  format(source: string, signal: AbortSignal): Promise<Formatted>;
}

export function createPipeline({ compiler, tasks, context, timeoutMs }: PipelineOptions): Pipeline {
  const tooSlow = `The compile took longer than ${timeoutMs / 1000} s, and was stopped. Look for a comptime loop that does not end.`;
  const failed = (diagnostics: Diagnostic[], { notices }: PlannedProgram): Checked => ({
    ok: false,
    diagnostics,
    notices,
  });

  /** Undefined if it ran out of time: some source makes Zig's parser backtrack without end. */
  const inThread = <Value>(
    task: Parameters<typeof tasks.run<Value>>[0],
    signal: AbortSignal,
  ): Promise<Value | undefined> =>
    withDeadline(timeoutMs, [signal], (limited) =>
      tasks.run(task, limited).catch((error: unknown) => {
        if (signal.aborted || !limited.aborted) throw error;
        return undefined;
      }),
    );

  const rewrite = (
    kind: RewriteKind,
    { files }: Job,
    signal: AbortSignal,
  ): Promise<RewrittenFiles | undefined> => inThread((thread) => thread.rewrite(kind, files), signal);

  async function plan(program: Program, emit: boolean, signal: AbortSignal): Promise<PlannedProgram> {
    if (JSON.stringify(program).length <= MAX_BYTES_ON_EVENT_LOOP) return planProgram(program, emit);
    return tasks.run((thread) => thread.planProgram(program, emit), signal);
  }

  async function hinted(diagnostics: Diagnostic[], files: Files, signal: AbortSignal): Promise<Diagnostic[]> {
    const size = [...files.values()].reduce((total, bytes) => total + bytes.length, 0);
    if (size <= MAX_BYTES_ON_EVENT_LOOP) return addHints(diagnostics, files);
    return tasks.run((thread) => thread.addHints(diagnostics, files), signal);
  }

  async function verdict(
    outcome: Outcome | 'timeout',
    planned: PlannedProgram,
    signal: AbortSignal,
  ): Promise<Checked> {
    if (outcome === 'timeout') return { ...failed([placeless(tooSlow)], planned), interrupted: true };
    const { files } = planned.job;
    if (outcome.reply?.errors.length === 0) return { ok: true, diagnostics: [], notices: planned.notices };
    const checked = failed(await hinted(diagnosticsOf(outcome, files, context), files, signal), planned);
    return outcome.reply ? checked : { ...checked, interrupted: true };
  }

  async function check(planned: PlannedProgram, signal: AbortSignal): Promise<Checked> {
    if (planned.diagnostics.length > 0) return failed(planned.diagnostics, planned);
    return verdict(await compiler.run({ ...planned.job, emit: false }, signal), planned, signal);
  }

  /** `flow` is the program with its handlers recorded, which is then what is built. */
  async function build(
    planned: PlannedProgram,
    flow: RewrittenFiles | undefined,
    signal: AbortSignal,
  ): Promise<Compiled> {
    const { job } = planned;
    const outcome = await compiler.run({ ...job, files: flow?.files ?? job.files }, signal);
    const checked = await verdict(outcome, planned, signal);
    if (outcome === 'timeout' || !outcome.wasm) return { ...checked, wasm: null };

    const optimized = job.optimize !== 'Debug';
    const notices = [
      ...planned.notices,
      ...(flow?.notices ?? []),
      ...(flow?.marks.length && optimized ? [FLOW_WITHOUT_PATHS_NOTICE] : []),
    ];
    const options = {
      sourceDir: outcome.sourceDir,
      libraryDirs: context.libraryDirs,
      files: job.files,
      insertions: flow?.insertions ?? new Map(),
      handlers:
        flow?.marks.map(({ file, line, column, name }) => ({ file, line, column, function: name })) ?? null,
      notices,
      optimized,
    };
    const refuse = (message: string): Compiled => ({ ...failed([placeless(message)], planned), wasm: null });
    try {
      const wasm = await inThread((thread) => thread.link(outcome.wasm!, options), signal);
      if (!wasm) return { ...refuse(tooSlow), interrupted: true };
      return wasm.length <= LIMITS.artifactBytes ? { ...checked, notices, wasm } : refuse(TOO_LARGE);
    } catch (error) {
      // Errors cross from the thread as plain ones, with their names.
      if ((error as Error).name !== 'MalformedModule') throw error;
      return refuse(`linking failed: ${(error as Error).message}`);
    }
  }

  async function buildWithFlow(planned: PlannedProgram, signal: AbortSignal): Promise<Compiled> {
    const flow = await rewrite('recordFlow', planned.job, signal);
    if (!flow) return { ...(await verdict('timeout', planned, signal)), wasm: null };
    if (flow.marks.length === 0) return build(planned, flow, signal);
    // Diagnostics come from the text as written, which the rewrite may even have made valid.
    const [checked, built] = await Promise.all([check(planned, signal), build(planned, flow, signal)]);
    if (!checked.ok) return { ...checked, wasm: null };
    if (built.ok || built.interrupted) return built;
    return build(
      planned,
      { files: planned.job.files, marks: [], insertions: new Map(), notices: [FLOW_FAILED_NOTICE] },
      signal,
    );
  }

  return {
    check: async (program, signal) => check(await plan(program, false, signal), signal),

    async compile(program, signal) {
      const planned = await plan(program, true, signal);
      if (planned.diagnostics.length > 0) return { ...failed(planned.diagnostics, planned), wasm: null };
      return program.flow ? buildWithFlow(planned, signal) : build(planned, undefined, signal);
    },

    async inspect(program, signal) {
      const planned = await plan(program, false, signal);
      const checked = await check(planned, signal);
      if (checked.interrupted || planned.diagnostics.length > 0) return { ...checked, functions: [] };
      const reporting = await rewrite('reportSignatures', planned.job, signal);
      const outcome = reporting
        ? await compiler.run({ ...planned.job, files: reporting.files }, signal)
        : 'timeout';
      if (outcome === 'timeout' || !outcome.reply)
        return { ...(await verdict(outcome, planned, signal)), functions: [] };
      return { ...checked, functions: readSignatures(outcome.reply.errors, reporting!.marks) };
    },

    async format(source, signal) {
      const planned = await plan({ source }, false, signal);
      if (planned.diagnostics.length > 0) return { ok: false, source, diagnostics: planned.diagnostics };
      const cleaned = planned.job.files.get(ROOT_FILE)!;
      const formatted = await inThread((thread) => thread.format(cleaned), signal);
      if (formatted === undefined) return { ok: false, source, diagnostics: [placeless(tooSlow)] };
      if (formatted !== null) return { ok: true, source: formatted, diagnostics: [] };
      const { diagnostics } = await check(planned, signal);
      return {
        ok: false,
        source,
        diagnostics:
          diagnostics.length > 0
            ? diagnostics
            : [placeless('The source is too large, or nests too deeply, to format.')],
      };
    },
  };
}
