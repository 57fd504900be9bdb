import { KIB, LIMITS } from '../../common/schema/limits.ts';
import { ROOT_FILE } from '../../common/schema/program-files.ts';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import type { Program } from '../../common/schema/program.ts';
import type { RewrittenFiles } from '../../zig-runtime/syntax/rewrite-files.ts';
import { assemble } from './assembly/assemble.ts';
import type { Compiler } from './compiler/compiler.ts';
import { TOO_LARGE, type Outcome } from './compiler/outcome.ts';
import { withDeadline } from '../../common/async/deadline.ts';
import { diagnosticsOf, placeless, type DiagnosticContext } from './diagnostics.ts';
import type { Answering, Checked, Compiled } from './engine.ts';
import type { PlannedProgram } from './plan-program.ts';
import { needsOf, type Needs } from './plan-target.ts';
import { withReturnAddresses } from '../source/return-addresses.ts';
import { readSignatures } from './signatures.ts';
import type { TaskPool } from './tasks/task-pool.ts';
import runTask, { type Task, type TaskName, type TaskValue } from './tasks/tasks.ts';
import type { Toolchain } from './toolchain/toolchain.ts';

/** Scanning this much text is quicker than a trip to a thread; scanning more could hold up other requests. */
const MAX_BYTES_ON_EVENT_LOOP = 32 * KIB;

const FLOW_FAILED_NOTICE =
  'Failure flow is not recorded, because the program does not compile with the recording added.';
const FLOW_WITHOUT_PATHS_NOTICE =
  'Only Debug builds keep error return traces, so failure flow shows where errors were handled but not where they came from.';

export interface PipelineOptions {
  toolchain: Toolchain;
  compiler: Compiler;
  tasks: TaskPool;
  context: DiagnosticContext;
  timeoutMs: number;
}

export type Pipeline = Answering<[signal: AbortSignal]>;

/** The steps from a program to each of the engine's answers, on one release. */
export function createPipeline({
  toolchain,
  compiler,
  tasks,
  context,
  timeoutMs,
}: PipelineOptions): Pipeline {
  const { zig, syntaxTool } = toolchain;
  const tooSlow = `The compile took longer than ${timeoutMs / 1000} s, and was stopped. Look for a comptime loop that does not end.`;
  const { version } = zig.release;
  const resultOf = (diagnostics: Diagnostic[], { notices, compilation }: PlannedProgram): Checked => ({
    ok: diagnostics.length === 0,
    diagnostics,
    notices,
    zig: version,
    usize: compilation.usize,
  });

  /** Undefined if it ran out of time: some source makes Zig's parser backtrack without end. */
  const inThread = <Name extends TaskName>(
    task: Task<Name>,
    signal: AbortSignal,
  ): Promise<TaskValue<Name> | undefined> =>
    withDeadline(timeoutMs, [signal], (limited) =>
      tasks.run(task, limited).catch((error: unknown) => {
        if (signal.aborted || !limited.aborted) throw error;
        return undefined;
      }),
    );

  /** For a task whose time grows only in step with `size`. */
  const scan = async <Name extends TaskName>(
    size: number,
    task: Task<Name>,
    signal: AbortSignal,
  ): Promise<TaskValue<Name>> => (size <= MAX_BYTES_ON_EVENT_LOOP ? runTask(task) : tasks.run(task, signal));

  const plan = (
    program: Program,
    emit: boolean,
    signal: AbortSignal,
    needs: Needs = {},
  ): Promise<PlannedProgram> =>
    scan(JSON.stringify(program).length, ['planProgram', program, zig.release.id, emit, needs], signal);

  /** Answers for a program, and again with libc or threads if the compiler asks for them. */
  async function answer<Answer extends Checked>(
    program: Program,
    emit: boolean,
    signal: AbortSignal,
    work: (planned: PlannedProgram) => Promise<Answer>,
    needs: Needs = {},
  ): Promise<Answer> {
    const planned = await plan(program, emit, signal, needs);
    const result = await work(planned);
    const more = needsOf(result.diagnostics, program, planned.compilation);
    return Object.keys(more).length > 0 ? answer(program, emit, signal, work, { ...needs, ...more }) : result;
  }

  async function readResult(
    outcome: Outcome | 'timeout',
    planned: PlannedProgram,
    signal: AbortSignal,
  ): Promise<Checked> {
    if (outcome === 'timeout') return { ...resultOf([placeless(tooSlow)], planned), interrupted: true };
    const { files } = planned.compilation;
    if (outcome.reply?.errors.length === 0) return resultOf([], planned);
    const size = [...files.values()].reduce((total, bytes) => total + bytes.length, 0);
    const diagnostics = diagnosticsOf(outcome, files, context);
    const checked = resultOf(
      await scan(size, ['addHints', diagnostics, files, zig.release.id], signal),
      planned,
    );
    return outcome.reply ? checked : { ...checked, interrupted: true };
  }

  async function check(planned: PlannedProgram, signal: AbortSignal): Promise<Checked> {
    if (planned.diagnostics.length > 0) return resultOf(planned.diagnostics, planned);
    return readResult(await compiler.run({ ...planned.compilation, emit: false }, signal), planned, signal);
  }

  /** With `flow`, builds the rewritten files in place of the program's own. */
  async function build(
    planned: PlannedProgram,
    flow: RewrittenFiles | undefined,
    signal: AbortSignal,
  ): Promise<Compiled> {
    const { compilation } = planned;
    const files = flow?.files ?? compilation.files;
    const patched = withReturnAddresses(files);
    let outcome = await compiler.run({ ...compilation, files: patched ?? files }, signal);
    // Diagnostics are of the text as written.
    if (patched && outcome !== 'timeout' && !outcome.wasm)
      outcome = await compiler.run({ ...compilation, files }, signal);
    const checked = await readResult(outcome, planned, signal);
    if (outcome === 'timeout' || !outcome.wasm) return { ...checked, wasm: null };

    const optimized = compilation.optimize !== 'Debug';
    const notices = [
      ...planned.notices,
      ...(flow?.notices ?? []),
      ...(flow?.marks.length && optimized ? [FLOW_WITHOUT_PATHS_NOTICE] : []),
    ];
    const options = {
      sourceDir: outcome.sourceDir,
      libraryDirs: context.libraryDirs,
      files: compilation.files,
      insertions: flow?.insertions ?? new Map(),
      handlers:
        flow?.marks.map(({ file, line, column, name }) => ({ file, line, column, function: name })) ?? null,
      zig: version,
      usize: compilation.usize,
      notices,
      optimized,
      returnError: zig.returnError,
      framesKeptIn: zig.prebuilt?.framesKeptIn,
      uncheckedFiles: zig.prebuilt?.uncheckedFiles,
    };
    const refuse = (message: string): Compiled => ({
      ...resultOf([placeless(message)], planned),
      wasm: null,
    });
    const wasm = await inThread(['link', outcome.wasm, zig.libDir, options], signal);
    if (wasm === undefined) return { ...refuse(tooSlow), interrupted: true };
    if (typeof wasm === 'string') return refuse(`linking failed: ${wasm}`);
    return wasm.length <= LIMITS.artifactBytes ? { ...checked, notices, wasm } : refuse(TOO_LARGE);
  }

  async function buildWithFlow(planned: PlannedProgram, signal: AbortSignal): Promise<Compiled> {
    const flow = await inThread(['rewrite', syntaxTool, 'recordFlow', planned.compilation.files], signal);
    if (!flow) return { ...(await readResult('timeout', planned, signal)), wasm: null };
    if (flow.marks.length === 0) return build(planned, flow, signal);
    // The original text is checked too: the rewrite moves columns, and can even make a wrong program valid.
    const [checked, built] = await Promise.all([check(planned, signal), build(planned, flow, signal)]);
    if (!checked.ok) return { ...checked, wasm: null };
    if (built.ok || built.interrupted) return built;
    return build(
      planned,
      { files: planned.compilation.files, marks: [], insertions: new Map(), notices: [FLOW_FAILED_NOTICE] },
      signal,
    );
  }

  return {
    check: (program, signal) => answer(program, false, signal, (planned) => check(planned, signal)),

    compile: (program, signal) =>
      answer(program, true, signal, async (planned): Promise<Compiled> => {
        if (planned.diagnostics.length > 0) return { ...resultOf(planned.diagnostics, planned), wasm: null };
        return program.flow ? buildWithFlow(planned, signal) : build(planned, undefined, signal);
      }),

    inspect: (program, signal) =>
      answer(program, false, signal, async (planned) => {
        const checked = await check(planned, signal);
        if (checked.interrupted || planned.diagnostics.length > 0) return { ...checked, functions: [] };
        const reporting = await inThread(
          ['rewrite', syntaxTool, 'reportSignatures', planned.compilation.files],
          signal,
        );
        const outcome = reporting
          ? await compiler.run({ ...planned.compilation, files: reporting.files }, signal)
          : 'timeout';
        if (outcome === 'timeout' || !outcome.reply)
          return { ...(await readResult(outcome, planned, signal)), functions: [] };
        return { ...checked, functions: readSignatures(outcome.reply.errors, reporting!.marks) };
      }),

    assembly: ({ arch = 'x86_64', ...program }, signal) =>
      answer(program, false, signal, (planned) =>
        assemble(planned, arch, {
          zig,
          run: (compilation) => compiler.run(compilation, signal),
          inThread: (task) => inThread(task, signal),
          readResult: (outcome) => readResult(outcome, planned, signal),
          check: () => check(planned, signal),
        }),
      ),

    async format({ source = '' }, signal) {
      const planned = await plan({ source }, false, signal);
      if (planned.diagnostics.length > 0)
        return { ok: false, zig: version, source, diagnostics: planned.diagnostics };
      const cleaned = planned.compilation.files.get(ROOT_FILE)!;
      const formatted = await inThread(['format', syntaxTool, cleaned], signal);
      if (formatted === undefined)
        return { ok: false, zig: version, source, diagnostics: [placeless(tooSlow)], interrupted: true };
      if (formatted !== null) return { ok: true, zig: version, source: formatted, diagnostics: [] };
      const { diagnostics, interrupted } = await check(planned, signal);
      if (diagnostics.length === 0)
        diagnostics.push(placeless('The source is too large, or nests too deeply, to format.'));
      return { ok: false, zig: version, source, diagnostics, ...(interrupted && { interrupted }) };
    },
  };
}
