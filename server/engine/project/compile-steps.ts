// Performs the steps that run the compiler.
import os from 'node:os';
import { createLimiter } from '../../../common/async/limiter.ts';
import type { Program, Usize } from '../../../common/schema/program.ts';
import { quote } from '../../../common/schema/rules.ts';
import { keyOf } from '../../support/cache-key.ts';
import { memoize } from '../../support/memoize.ts';
import { assemble } from '../answers/assemble.ts';
import { settle } from '../attempts.ts';
import { compile } from '../answers/compile.ts';
import { inspect } from '../answers/inspect.ts';
import { check, plan, runCompiler, type JobTools } from '../answers/job.ts';
import type { Compilation } from '../compiler/compilation.ts';
import type { CompilerRun } from '../compiler/compiler-run.ts';
import { withNamedFolders, type LinkedCode, type ModuleGraph } from '../compiler/module-graph.ts';
import type { Assembled, Checked, Compiled, Question } from '../engine.ts';
import type { PlannedProgram, ProgramSource } from '../answers/plan-program.ts';
import type { BuildContext, Progress } from './build-context.ts';
import type { FileSteps } from './file-steps.ts';
import type { Graph } from './graph.ts';
import { neededFiles } from './needed-files.ts';
import type { PlannedStep } from './plan-steps.ts';
import { readCompile, readTranslateC, type Unit } from './read-compile.ts';
import { artifactsOf } from './read-run.ts';
import { CompileFailed, refuse } from './step-errors.ts';

/** Such a module can be checked, or built as a file, but not run. */
const isFreestanding = ({ named }: Unit): boolean => named?.target.endsWith('freestanding') ?? false;

/** A step's output, as the compiler wrote it. */
interface Emitted extends Checked, Partial<Pick<CompilerRun, 'output' | 'sourceDir'>> {}

type Attempt<Answer> = (job: JobTools, planned: PlannedProgram) => Promise<Answer & { failedStep?: number }>;

async function emit(
  job: JobTools,
  planned: PlannedProgram,
  changes: Partial<Compilation> = {},
): Promise<Emitted> {
  const { checked, run } = await runCompiler(job, planned, changes);
  return { ...checked, output: run?.output, sourceDir: run?.sourceDir };
}

const changed = (planned: PlannedProgram, changes: Partial<Compilation>): PlannedProgram => ({
  ...planned,
  compilation: { ...planned.compilation, ...changes },
});

/** What a step adds to its build's progress. */
export type Made = Pick<Progress, 'notices' | 'functions'> & { usize?: Usize };

/** The function that it returns performs a compile or translate-c step, and gives its artifact if something runs that. */
export function createCompileSteps(
  graph: Graph,
  steps: PlannedStep[],
  question: Question,
  context: BuildContext,
  write: FileSteps['write'],
): (step: PlannedStep, made: Made) => Promise<Uint8Array | void> {
  const { files, foreignFolders, program, faultsIn, cache } = context;
  const unitOf = memoize((id: number) =>
    (graph.step(id).kind === 'translate_c' ? readTranslateC : readCompile)(graph, id),
  );

  /** So that steps which are performed side by side compile a library once. */
  const builtLibraries = new Map<string, Promise<Emitted>>();
  const inTurn = createLimiter(os.availableParallelism());

  /** A static library holds none of the libraries that it links, so they all meet in the program. */
  function linkedBy(id: number): number[] {
    const all = new Set(unitOf(id).links);
    for (const library of all) {
      const { kind, links } = unitOf(library);
      if (kind !== 'lib' && kind !== 'obj')
        refuse(`links ${quote(graph.step(library).name)}, which is no library`);
      for (const other of links) all.add(other);
    }
    return [...all];
  }

  function sourceOf(id: number): ProgramSource {
    const unit = unitOf(id);
    const absent = unit.roots.sources.find((name) => !files.has(name));
    if (absent !== undefined) refuse(`needs the file ${quote(absent)}, which is not there`);
    const all = [unit, ...linkedBy(id).map(unitOf)];
    const modules = all.flatMap((each) => each.modules);
    const moduleGraph: ModuleGraph = {
      kind: unit.kind,
      modules: withNamedFolders(unit.modules),
      flags: unit.flags,
      threads:
        unit.threads ?? (modules.some(({ flags }) => flags.includes('-fno-single-threaded')) || undefined),
      linked: [],
      hasC: modules.some(({ cSources }) => cSources.length > 0),
      hasOptimized:
        modules.some(({ optimize = 'Debug' }) => optimize !== 'Debug') ||
        modules[0]!.flags.includes('-fstrip'),
      foreignFolders,
    };
    const needed = neededFiles(files, unit.roots);
    const settings: ProgramSource['program'] = {
      zig: program.zig,
      usize: unit.named ? (unit.named.target.startsWith('wasm64') ? 64 : 32) : program.usize,
      libc: all.some(({ libc }) => libc) || program.libc,
      optimize: unit.modules[0]!.optimize,
    };
    return { program: settings, step: { files: needed, graph: moduleGraph, diagnostics: faultsIn(needed) } };
  }

  /** `asked` is all that the answer depends on, beside the step's own source. */
  async function ask<Answer extends Checked>(
    id: number,
    asked: unknown,
    attempt: Attempt<Answer>,
  ): Promise<Answer> {
    const source = sourceOf(id);
    const answer = await cache.compiled([asked, source], () =>
      settle(async (granted) => attempt(context, await plan(context, source, granted))),
    );
    if (!answer.ok) throw new CompileFailed(answer, answer.failedStep);
    return answer;
  }

  /** Objects link only with their own kind of wasm, so a library is compiled for each program's. */
  function compileLibrary(
    source: ProgramSource,
    { usize, threads, libc, plain }: Compilation,
  ): Promise<Emitted> {
    // It gets one attempt, so the lean library might not do.
    const settings = { usize, threads, libc, plain: plain && { ...plain, flags: [] }, usesAllOfStd: true };
    const key = keyOf([source, settings]);
    const start = async (): Promise<Emitted> => emit(context, await plan(context, source), settings);
    if (!builtLibraries.has(key))
      builtLibraries.set(
        key,
        cache.compiled(key, () => inTurn(start)),
      );
    return builtLibraries.get(key)!;
  }

  /** Gives `attempt` a program's libraries too. */
  function askLinked<Answer extends Checked>(
    id: number,
    asked: unknown,
    plain: Unit['named'],
    attempt: Attempt<Answer>,
  ): Promise<Answer> {
    const ids = ['exe', 'test'].includes(unitOf(id).kind) ? linkedBy(id) : [];
    const libraries = ids.map((library) => [library, sourceOf(library)] as const);
    return ask(id, [asked, plain, libraries], async (job, planned) => {
      const compilation = { ...planned.compilation, ...(plain && { plain, threads: false }) };
      const linked: LinkedCode[] = [];
      const building = libraries.map(([, source]) => compileLibrary(source, compilation));
      await Promise.allSettled(building);
      for (const [index, [library, source]] of libraries.entries()) {
        const { output, sourceDir, ...checked } = await building[index]!;
        // If the library needs libc or threads, so does the program.
        if (!output) return { ...(checked as Answer), failedStep: library };
        const fileName = `${library}.${unitOf(library).kind === 'lib' ? 'a' : 'o'}`;
        linked.push({ fileName, bytes: output, sourceDir: sourceDir!, files: source.step!.files });
      }
      return attempt(job, changed(planned, { ...compilation, graph: { ...compilation.graph!, linked } }));
    });
  }

  return async (step, made) => {
    const { id } = step;
    const unit = unitOf(id);
    const { kind, output, isWanted, named } = unit;
    const emitted = async (): Promise<Uint8Array> => (await askLinked(id, 'emit', named, emit)).output!;
    if (kind === 'translate-c') return write(output, await emitted());

    function note<Answer extends Checked & Partial<Made>>(answer: Answer): Answer {
      made.notices.push(...answer.notices);
      made.functions.push(...(answer.functions ?? []));
      made.usize = answer.usize;
      return answer;
    }
    const artifact = (shown: Pick<Program, 'flow' | 'values' | 'coverage' | 'fail'>): Promise<Compiled> =>
      askLinked(id, ['program', shown], undefined, (job, planned) =>
        compile(job, { ...planned, asked: { ...planned.asked, ...shown } }),
      );

    const dependents = steps.filter(({ dependsOn }) => dependsOn.some((index) => steps[index] === step));
    const artifactsIn = (other: PlannedStep): unknown[] =>
      other.kind === 'run' ? artifactsOf(graph, other.id) : [];
    const runs = dependents.filter((other) => artifactsIn(other)[0] === id);
    const isLinked = dependents.some((other) => other.kind === 'compile');
    // No program can start another, so one for the default target that is only installed stays an empty file.
    const isRead = dependents.some((other) =>
      other.kind === 'install_artifact'
        ? named && question === 'compile'
        : graph.namesOutput(other.id, id) || artifactsIn(other).includes(id, 1),
    );
    const hasHost = !isFreestanding(unit);
    const isProgram = hasHost && (kind === 'exe' || kind === 'test');
    const { optimize, arch } = program;
    made.notices.push(...unit.notices);
    if (question === 'inspect' && hasHost) note(await ask(id, 'inspect', inspect));
    if (question === 'assembly' && hasHost && unit.modules[0]!.root !== undefined) {
      const assembled: Attempt<Assembled> = (job, planned) =>
        assemble(job, changed(planned, optimize ? { optimize } : {}), arch ?? 'x86_64');
      note(await ask(id, ['assembly', arch, optimize], assembled));
    }

    write(output, isRead ? await emitted() : new Uint8Array());
    if (isRead && !named)
      made.notices.push(`The file of ${quote(step.name)} holds WebAssembly, and not machine code.`);
    if (isProgram && runs.some(({ isLeftToRun }) => question === 'compile' || !isLeftToRun)) {
      const shown = runs.some(({ isLeftToRun }) => isLeftToRun) ? program : {};
      const { flow = false, values = false, coverage, fail } = shown;
      return note(await artifact({ flow, values, coverage, fail })).wasm!;
    }
    if (isRead) return;
    if (question === 'compile' && isWanted && isProgram) note(await artifact({ flow: false, values: false }));
    else if (question === 'check' || (question === 'compile' && !isLinked)) {
      const plain = hasHost ? undefined : named;
      const checked: Attempt<Checked> = (job, planned) =>
        check(job, changed(planned, { plain }), plain ? undefined : arch);
      note(await ask(id, ['check', arch, plain], checked));
    }
  };
}
