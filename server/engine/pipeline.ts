import { isProject } from '../../common/schema/is-project.ts';
import { ROOT_FILE } from '../../common/schema/program-files.ts';
import type { Program } from '../../common/schema/program.ts';
import { placeless } from './answers/diagnostics.ts';
import type { Answering, Formatted } from './engine.ts';
import type { answerProject as AnswerProject, ProjectTools } from './project/answer-project.ts';
import { OutputCache } from './project/output-cache.ts';
import type { Stages } from './answers/stages.ts';
import type { Sources } from './toolchain/patched-library.ts';

/** What one call brings, of what a project needs. */
export type CallTools = Pick<ProjectTools, 'launch' | 'packages' | 'timeLimitMs'> & { signal: AbortSignal };

export type Pipeline = Answering<[tools: CallTools]>;

/** Loaded when first needed, since a single file's run is short enough to notice. */
const answerProject: typeof AnswerProject = async (...query) =>
  (await import('./project/answer-project.ts')).answerProject(...query);

async function format(stages: Stages, { source = '' }: Program, signal: AbortSignal): Promise<Formatted> {
  const unchanged = { ok: false, zig: stages.version, source };
  const planned = await stages.plan({ program: { source } }, false, signal);
  if (planned.diagnostics.length > 0) return { ...unchanged, diagnostics: planned.diagnostics };
  const formatted = await stages.formatted(planned.compilation.files.get(ROOT_FILE)!, signal);
  if (formatted === undefined)
    return { ...unchanged, diagnostics: [placeless(stages.tooSlow)], interrupted: true };
  if (formatted !== null) return { ...unchanged, ok: true, source: formatted, diagnostics: [] };
  const { diagnostics, interrupted } = await stages.check(planned, signal);
  if (diagnostics.length === 0)
    diagnostics.push(placeless('The source is too large, or nests too deeply, to format.'));
  return { ...unchanged, diagnostics, ...(interrupted && { interrupted }) };
}

/** The way from a program or a project to each of the engine's answers, on one release. */
export function createPipeline(stages: Stages, runner: Sources): Pipeline {
  const shared = { stages, runner, cache: new OutputCache() };
  return {
    async check(program, { signal, ...tools }) {
      if (!isProject(program))
        return stages.answer({ program }, false, signal, (planned) => stages.check(planned, signal));
      const { wasm, functions, listing, ...checked } = await answerProject(
        { kind: 'check' },
        program,
        { ...shared, ...tools },
        signal,
      );
      return checked;
    },

    async compile(program, { signal, ...tools }) {
      if (!isProject(program))
        return stages.answer({ program }, true, signal, (planned) =>
          stages.compile(planned, program.flow ?? false, signal),
        );
      const { functions, listing, ...compiled } = await answerProject(
        { kind: 'compile' },
        program,
        { ...shared, ...tools },
        signal,
      );
      return compiled;
    },

    async inspect(program, { signal, ...tools }) {
      if (!isProject(program))
        return stages.answer({ program }, false, signal, (planned) => stages.inspect(planned, signal));
      const { wasm, listing, ...inspected } = await answerProject(
        { kind: 'inspect' },
        program,
        { ...shared, ...tools },
        signal,
      );
      return inspected;
    },

    async assembly({ arch = 'x86_64', ...program }, { signal, ...tools }) {
      if (!isProject(program))
        return stages.answer({ program }, false, signal, (planned) => stages.assembly(planned, arch, signal));
      const { wasm, listing, ...checked } = await answerProject(
        { kind: 'assembly', arch },
        program,
        { ...shared, ...tools },
        signal,
      );
      return { ...checked, functions: listing };
    },

    format: (program, { signal }) => format(stages, program, signal),
  };
}
