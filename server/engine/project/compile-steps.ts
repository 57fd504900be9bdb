// Performs the steps that run the compiler.
import type { Arch } from '../../../common/schema/assembly.ts';
import type { Program } from '../../../common/schema/program.ts';
import { quote } from '../../../common/schema/rules.ts';
import { assemble } from '../answers/assemble.ts';
import { settle } from '../attempts.ts';
import { compile } from '../answers/compile.ts';
import { inspect } from '../answers/inspect.ts';
import { check, plan, runCompiler, type Job } from '../answers/job.ts';
import type { Compilation } from '../compiler/compilation.ts';
import type { CompilerRun } from '../compiler/compiler-run.ts';
import { withNamedFolders, type LinkedCode, type ModuleGraph } from '../compiler/module-graph.ts';
import type { Assembled, Checked, Compiled, Inspected } from '../engine.ts';
import type { PlannedProgram, ProgramSource } from '../answers/plan-program.ts';
import type { BuildContext } from './build-context.ts';
import type { Graph } from './graph.ts';
import { neededFiles } from './needed-files.ts';
import { readCompile, readTranslateC, type Unit } from './read-compile.ts';
import { CompileFailed, refuse } from './step-errors.ts';

const hasC = ({ modules }: Unit): boolean => modules.some(({ cSources }) => cSources.length > 0);
const hasOptimized = ({ modules }: Unit): boolean =>
  modules.some(({ optimize = 'Debug' }) => optimize !== 'Debug');

const hasFlag = (modules: Unit['modules'], flag: string): boolean =>
  modules.some(({ flags }) => flags.includes(flag));

/** Such a module can be checked, or built as a file, but not run. */
export const isFreestanding = ({ named }: Unit): boolean => named?.target.endsWith('freestanding') ?? false;

/** A step's output, as the compiler wrote it. */
interface Emitted extends Checked, Partial<Pick<CompilerRun, 'output' | 'sourceDir'>> {}

async function emit(job: Job, planned: PlannedProgram, changes: Partial<Compilation> = {}): Promise<Emitted> {
  const { checked, run } = await runCompiler(job, planned, changes);
  return { ...checked, output: run?.output, sourceDir: run?.sourceDir };
}

export class CompileSteps {
  readonly #graph: Graph;
  readonly #context: BuildContext;
  readonly #units = new Map<number, Unit>();

  constructor(graph: Graph, context: BuildContext) {
    this.#graph = graph;
    this.#context = context;
  }

  unitOf(id: number): Unit {
    const read = this.#graph.step(id).kind === 'translate_c' ? readTranslateC : readCompile;
    if (!this.#units.has(id)) this.#units.set(id, read(this.#graph, id));
    return this.#units.get(id)!;
  }

  check(id: number, arch?: Arch): Promise<Checked> {
    const plain = isFreestanding(this.unitOf(id)) ? this.unitOf(id).named : undefined;
    return this.#answer(id, ['check', arch, plain], (job, { compilation, ...planned }) =>
      check(job, { ...planned, compilation: { ...compilation, plain } }, plain ? undefined : arch),
    );
  }

  inspect(id: number): Promise<Inspected> {
    return this.#answer(id, 'inspect', inspect);
  }

  assembly(id: number, arch: Arch): Promise<Assembled> {
    const { optimize } = this.#context.program;
    return this.#answer(id, ['assembly', arch, optimize], (job, planned) =>
      assemble(
        job,
        { ...planned, compilation: { ...planned.compilation, ...(optimize && { optimize }) } },
        arch,
      ),
    );
  }

  /** The step's output as a file: a translated header, or what the linker writes. */
  emit(id: number): Promise<Emitted> {
    return this.#linked(id, 'emit', this.unitOf(id).named, emit);
  }

  program(id: number, shown: Pick<Program, 'flow' | 'values' | 'coverage' | 'fail'>): Promise<Compiled> {
    return this.#linked(id, ['program', shown], undefined, (job, planned) =>
      compile(job, { ...planned, asked: { ...planned.asked, ...shown } }),
    );
  }

  /** Gives `attempt` a program's libraries too. */
  #linked<Answer extends Checked>(
    id: number,
    question: unknown,
    plain: Unit['named'],
    attempt: (job: Job, planned: PlannedProgram) => Promise<Answer>,
  ): Promise<Answer> {
    const ids = ['exe', 'test'].includes(this.unitOf(id).kind) ? this.#linkedBy(id) : [];
    const libraries = ids.map((library) => [library, this.#sourceOf(library)] as const);
    return this.#answer(id, [question, plain, libraries], async (job, planned) => {
      const compilation = { ...planned.compilation, ...(plain && { plain, threads: false }) };
      const linked: LinkedCode[] = [];
      for (const [library, source] of libraries) {
        const { output, sourceDir, ...checked } = await this.#library(source, compilation);
        // If the library needs libc or threads, so does the program.
        if (!output) return { ...(checked as Answer), failedStep: library };
        const fileName = `${library}.${this.unitOf(library).kind === 'lib' ? 'a' : 'o'}`;
        linked.push({ fileName, bytes: output, sourceDir: sourceDir!, files: source.step!.files });
      }
      return attempt(job, {
        ...planned,
        compilation: { ...compilation, graph: { ...compilation.graph!, linked } },
      });
    });
  }

  /** A static library holds none of the libraries that it links, so they all meet in the program. */
  #linkedBy(id: number): number[] {
    const all = new Set(this.unitOf(id).links);
    for (const library of all) {
      const { kind, links } = this.unitOf(library);
      if (kind !== 'lib' && kind !== 'obj')
        refuse(`links ${quote(this.#graph.step(library).name)}, which is no library`);
      for (const other of links) all.add(other);
    }
    return [...all];
  }

  /** Objects link only with their own kind of wasm, so a library is compiled for each program's. */
  #library(source: ProgramSource, { usize, threads, libc, plain }: Compilation): Promise<Emitted> {
    // With the lean library, a second attempt would compile all its C again.
    const settings = { usize, threads, libc, plain: plain && { ...plain, flags: [] }, usesAllOfStd: true };
    return this.#context.cache.compiled([source, settings], async () =>
      emit(this.#context, await plan(this.#context, source), settings),
    );
  }

  #sourceOf(id: number): ProgramSource {
    const { files, foreignFolders, program, faultsIn } = this.#context;
    const unit = this.unitOf(id);
    const absent = unit.roots.sources.find((name) => !files.has(name));
    if (absent !== undefined) refuse(`needs the file ${quote(absent)}, which is not there`);
    const all = [unit, ...this.#linkedBy(id).map((library) => this.unitOf(library))];
    const graph: ModuleGraph = {
      kind: unit.kind,
      modules: withNamedFolders(unit.modules),
      flags: unit.flags,
      threads:
        unit.threads ?? (all.some((each) => hasFlag(each.modules, '-fno-single-threaded')) || undefined),
      linked: [],
      hasC: all.some(hasC),
      hasOptimized: all.some(hasOptimized) || hasFlag(unit.modules.slice(0, 1), '-fstrip'),
      foreignFolders,
    };
    const needed = neededFiles(files, unit.roots);
    const settings: ProgramSource['program'] = {
      zig: program.zig,
      usize: unit.named ? (unit.named.target.startsWith('wasm64') ? 64 : 32) : program.usize,
      libc: all.some(({ libc }) => libc) || program.libc,
      optimize: unit.modules[0]!.optimize,
    };
    return { program: settings, step: { files: needed, graph, diagnostics: faultsIn(needed) } };
  }

  /** `question` is all that the answer depends on, beside the step's own source. */
  async #answer<Answer extends Checked>(
    id: number,
    question: unknown,
    attempt: (job: Job, planned: PlannedProgram) => Promise<Answer & { failedStep?: number }>,
  ): Promise<Answer> {
    const [job, source] = [this.#context, this.#sourceOf(id)];
    const answer = await job.cache.compiled([question, source], () =>
      settle(async (granted) => attempt(job, await plan(job, source, granted))),
    );
    if (!answer.ok) throw new CompileFailed(answer, answer.failedStep);
    return answer;
  }
}
