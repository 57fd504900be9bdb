// Performs the steps that run the compiler.
import type { Arch } from '../../../common/schema/assembly.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import { quote } from '../../../common/schema/rules.ts';
import type { Compilation } from '../compiler/compilation.ts';
import { withNamedFolders, type LinkedCode, type ModuleGraph } from '../compiler/module-graph.ts';
import type { Assembled, Checked, Compiled, Inspected } from '../engine.ts';
import type { PlannedProgram, ProgramSource } from '../answers/plan-program.ts';
import type { Emitted } from '../answers/stages.ts';
import type { BuildContext } from './build-context.ts';
import type { Graph } from './graph.ts';
import { neededFiles } from './needed-files.ts';
import { readCompile, readTranslateC, type Unit } from './read-compile.ts';
import { CompileFailed, refuse } from './step-errors.ts';

const hasC = ({ modules }: Unit): boolean => modules.some(({ cSources }) => cSources.length > 0);
const hasOptimized = ({ modules }: Unit): boolean =>
  modules.some(({ optimize = 'Debug' }) => optimize !== 'Debug');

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

  check(id: number): Promise<Checked> {
    return this.#answer(id, false, (planned) => this.#cached('check', planned, this.#context.stages.check));
  }

  inspect(id: number): Promise<Inspected> {
    return this.#answer(id, false, (planned) =>
      this.#cached('inspect', planned, this.#context.stages.inspect),
    );
  }

  assembly(id: number, arch: Arch): Promise<Assembled> {
    const { stages, signal, program } = this.#context;
    return this.#answer(id, false, ({ compilation, ...planned }) =>
      stages.assembly(
        { ...planned, compilation: { ...compilation, optimize: program.optimize ?? compilation.optimize } },
        arch,
        signal,
      ),
    );
  }

  /** A translated header. */
  emit(id: number): Promise<Emitted> {
    return this.#answer(id, true, (planned) => this.#cached('emit', planned, this.#context.stages.emit));
  }

  program(id: number, flow: boolean): Promise<Compiled> {
    const { stages } = this.#context;
    return this.#answer(id, true, async (planned) => {
      const { compilation } = planned;
      const linked: LinkedCode[] = [];
      for (const library of this.#linkedBy(id)) {
        const built = await this.#library(library, compilation);
        // Returned, so that the compile is tried again if the library turns out to need libc or threads.
        if ('diagnostics' in built) return { ...built, wasm: null, failedStep: library };
        linked.push(built);
      }
      const whole = { ...planned, compilation: { ...compilation, graph: { ...compilation.graph!, linked } } };
      return this.#cached(`program ${flow}`, whole, (own, signal) => stages.compile(own, flow, signal));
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
  async #library(id: number, { usize, threads, libc }: Compilation): Promise<LinkedCode | Checked> {
    const [source, diagnostics] = this.#sourceOf(id);
    const own = await this.#context.stages.plan(source, true, this.#context.signal);
    const planned = { ...own, diagnostics, compilation: { ...own.compilation, usize, threads, libc } };
    const { output, sourceDir, ...checked } = await this.#cached('emit', planned, this.#context.stages.emit);
    if (!output) return checked;
    const fileName = `${id}.${this.unitOf(id).kind === 'lib' ? 'a' : 'o'}`;
    return { fileName, bytes: output, sourceDir, files: planned.compilation.files };
  }

  #sourceOf(id: number): [ProgramSource, Diagnostic[]] {
    const { files, foreignFolders, program, faultsIn } = this.#context;
    const unit = this.unitOf(id);
    const absent = unit.roots.sources.find((name) => !files.has(name));
    if (absent !== undefined) refuse(`needs the file ${quote(absent)}, which is not there`);
    const all = [unit, ...this.#linkedBy(id).map((library) => this.unitOf(library))];
    const graph: ModuleGraph = {
      kind: unit.kind,
      modules: withNamedFolders(unit.modules),
      flags: unit.flags,
      linked: [],
      hasC: all.some(hasC),
      hasOptimized: all.some(hasOptimized),
      foreignFolders,
    };
    const needed = neededFiles(files, unit.roots);
    const settings = {
      zig: program.zig,
      usize: program.usize,
      libc: all.some(({ libc }) => libc) || program.libc,
      optimize: unit.modules[0]!.optimize,
    };
    return [{ program: settings, step: { files: needed, graph } }, faultsIn(needed)];
  }

  #cached<Answer extends Checked>(
    stage: string,
    planned: PlannedProgram,
    work: (planned: PlannedProgram, signal: AbortSignal) => Promise<Answer>,
  ): Promise<Answer> {
    return this.#context.cache.compiled([stage, planned], () => work(planned, this.#context.signal));
  }

  async #answer<Answer extends Checked>(
    id: number,
    emit: boolean,
    work: (planned: PlannedProgram) => Promise<Answer & { failedStep?: number }>,
  ): Promise<Answer> {
    const [source, diagnostics] = this.#sourceOf(id);
    const { stages, signal } = this.#context;
    const answer = await stages.answer(source, emit, signal, (planned) => work({ ...planned, diagnostics }));
    if (!answer.ok) throw new CompileFailed(answer, answer.failedStep);
    return answer;
  }
}
