import { KIB, LIMITS } from '../../../common/schema/limits.ts';
import type { Arch } from '../../../common/schema/assembly.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { RewrittenFiles } from '../../../zig-runtime/syntax/rewrite-files.ts';
import type { RewriteKind } from '../../../zig-runtime/syntax/syntax-tool.ts';
import type { CleanedSources } from '../../source/clean-sources.ts';
import { assemble } from './assemble.ts';
import type { Compiler } from '../compiler/compiler.ts';
import { isForeign } from '../compiler/module-graph.ts';
import { TOO_LARGE, type Outcome } from '../compiler/outcome.ts';
import { unlessAborted } from '../../../common/async/abortable.ts';
import { withDeadline } from '../../../common/async/deadline.ts';
import { diagnosticsOf, placeless, type DiagnosticContext } from './diagnostics.ts';
import type { Assembled, Checked, Compiled, Inspected } from '../engine.ts';
import type { PlannedProgram, ProgramSource } from './plan-program.ts';
import { needsOf, type Needs } from './plan-target.ts';
import { withReturnAddresses } from '../../source/return-addresses.ts';
import { readSignatures } from './signatures.ts';
import type { TaskPool } from '../task-pool.ts';
import runTask, { type Task, type TaskName, type TaskValue } from '../tasks.ts';
import type { Toolchain } from '../toolchain/toolchain.ts';

/** Scanning this much text is quicker than a trip to a thread; scanning more could hold up other requests. */
const MAX_BYTES_ON_EVENT_LOOP = 32 * KIB;

const FLOW_FAILED_NOTICE =
  'Failure flow is not recorded, because the program does not compile with the recording added.';
const FLOW_WITHOUT_PATHS_NOTICE =
  'Only Debug builds keep error return traces, so failure flow shows where errors were handled but not where they came from.';

export interface StagesOptions {
  toolchain: Toolchain;
  compiler: Compiler;
  tasks: TaskPool;
  context: DiagnosticContext;
  timeoutMs: number;
}

/** A library, an object or a translated header, as the compiler wrote it. */
export interface Emitted extends Checked {
  output?: Uint8Array | undefined;
  /** Where its debug information says that the sources are. */
  sourceDir: string;
}

type Stage<Answer> = (planned: PlannedProgram, signal: AbortSignal) => Promise<Answer>;

/** What can be done with one compilation on one release. A program has one, and a project one for each step. */
export interface Stages {
  version: string;
  /** The message for a compile that ran out of time. */
  tooSlow: string;
  clean(files: Files, signal: AbortSignal): Promise<CleanedSources>;
  plan(source: ProgramSource, emit: boolean, signal: AbortSignal, needs?: Needs): Promise<PlannedProgram>;
  /** Plans and answers, and again with libc or threads if the compiler asks for them. */
  answer<Answer extends Checked>(
    source: ProgramSource,
    emit: boolean,
    signal: AbortSignal,
    work: (planned: PlannedProgram) => Promise<Answer>,
  ): Promise<Answer>;
  check: Stage<Checked>;
  inspect: Stage<Inspected>;
  emit: Stage<Emitted>;
  compile(planned: PlannedProgram, flow: boolean, signal: AbortSignal): Promise<Compiled>;
  assembly(planned: PlannedProgram, arch: Arch, signal: AbortSignal): Promise<Assembled>;
  /** Null for source that does not parse, and undefined if it ran out of time. */
  formatted(source: Uint8Array, signal: AbortSignal): Promise<string | null | undefined>;
}

const sizeOf = (files: Files): number => [...files.values()].reduce((total, { length }) => total + length, 0);

export function createStages({ toolchain, compiler, tasks, context, timeoutMs }: StagesOptions): Stages {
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

  const plan: Stages['plan'] = (source, emit, signal, needs = {}) =>
    scan(
      source.step ? sizeOf(source.step.files) : JSON.stringify(source.program).length,
      ['planProgram', source, zig.release.id, emit, needs],
      signal,
    );

  const answer: Stages['answer'] = async (source, emit, signal, work) => {
    for (const needs: Needs = {}; ;) {
      const planned = await plan(source, emit, signal, needs);
      const result = await work(planned);
      const more = needsOf(result.diagnostics, source.program, planned.compilation);
      if (Object.keys(more).length === 0) return result;
      Object.assign(needs, more);
    }
  };

  /** Leaves alone the code that the user did not write. */
  async function rewrite(
    kind: RewriteKind,
    { compilation: { files, graph } }: PlannedProgram,
    signal: AbortSignal,
  ): Promise<RewrittenFiles | undefined> {
    const own = new Map([...files].filter(([name]) => !isForeign(name, graph)));
    const rewritten = await inThread(
      ['rewrite', await unlessAborted(syntaxTool(), signal), kind, own],
      signal,
    );
    return rewritten && { ...rewritten, files: new Map([...files, ...rewritten.files]) };
  }

  async function readResult(
    outcome: Outcome | 'timeout',
    planned: PlannedProgram,
    signal: AbortSignal,
  ): Promise<Checked> {
    if (outcome === 'timeout') return { ...resultOf([placeless(tooSlow)], planned), interrupted: true };
    const { files } = planned.compilation;
    if (outcome.reply?.errors.length === 0) return resultOf([], planned);
    const diagnostics = diagnosticsOf(outcome, files, context);
    const checked = resultOf(
      await scan(sizeOf(files), ['addHints', diagnostics, files, zig.release.id], signal),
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

    const { linked = [], hasOptimized = false } = compilation.graph ?? {};
    const optimized = compilation.optimize !== 'Debug' || hasOptimized;
    const notices = [
      ...planned.notices,
      ...(flow?.notices ?? []),
      ...(flow?.marks.length && optimized ? [FLOW_WITHOUT_PATHS_NOTICE] : []),
    ];
    const options = {
      sourceDir: outcome.sourceDir,
      libraryDirs: context.libraryDirs,
      linkedSourceDirs: linked.map(({ sourceDir }) => sourceDir),
      files: new Map([...linked.flatMap((each) => [...each.files]), ...compilation.files]),
      insertions: flow?.insertions ?? new Map(),
      handlers:
        flow?.marks.map(({ file, line, column, name }) => ({ file, line, column, function: name })) ?? null,
      zig: version,
      usize: compilation.usize,
      notices,
      optimized,
      returnError: zig.returnError,
      hidesInlineFunctions: zig.hidesInlineFunctions,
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
    const flow = await rewrite('recordFlow', planned, signal);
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

  async function inspect(planned: PlannedProgram, signal: AbortSignal): Promise<Inspected> {
    const checked = await check(planned, signal);
    if (checked.interrupted || planned.diagnostics.length > 0) return { ...checked, functions: [] };
    const reporting = await rewrite('reportSignatures', planned, signal);
    const outcome = reporting
      ? await compiler.run({ ...planned.compilation, files: reporting.files }, signal)
      : 'timeout';
    if (outcome === 'timeout' || !outcome.reply)
      return { ...(await readResult(outcome, planned, signal)), functions: [] };
    return { ...checked, functions: readSignatures(outcome.reply.errors, reporting!.marks) };
  }

  return {
    version,
    tooSlow,
    plan,
    answer,
    check,
    inspect,
    clean: (files, signal) => scan(sizeOf(files), ['cleanSources', files], signal),
    formatted: async (source, signal) =>
      inThread(['format', await unlessAborted(syntaxTool(), signal), source], signal),

    async compile(planned, flow, signal) {
      if (planned.diagnostics.length > 0) return { ...resultOf(planned.diagnostics, planned), wasm: null };
      return flow ? buildWithFlow(planned, signal) : build(planned, undefined, signal);
    },

    async emit(planned, signal) {
      if (planned.diagnostics.length > 0) return { ...resultOf(planned.diagnostics, planned), sourceDir: '' };
      const outcome = await compiler.run(planned.compilation, signal);
      const { wasm: output, sourceDir = '' } = outcome === 'timeout' ? {} : outcome;
      return { ...(await readResult(outcome, planned, signal)), output, sourceDir };
    },

    assembly: (planned, arch, signal) =>
      assemble(planned, arch, {
        zig,
        run: (compilation) => compiler.run(compilation, signal),
        inThread: (task) => inThread(task, signal),
        readResult: (outcome) => readResult(outcome, planned, signal),
        check: () => check(planned, signal),
      }),
  };
}
