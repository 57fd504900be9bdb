import { utf8Decode } from '../../../common/text/bytes.ts';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import { programFiles, type Files } from '../../../common/schema/program-files.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { Program } from '../../../common/schema/program.ts';
import { cleanSources } from '../../source/clean-sources.ts';
import { maskLiterals } from '../../../common/syntax/literals.ts';
import { descriptorOf } from '../../../releases/descriptors.ts';
import { REACHES_RARELY_USED } from '../../../releases/shared/rarely-used.ts';
import { cSources, type Compilation } from '../compiler/compilation.ts';
import { isForeign, type ModuleGraph } from '../compiler/module-graph.ts';
import { planTarget } from './plan-target.ts';
import { declaresFields, defaultMode } from '../../../common/syntax/outline.ts';
import type { Needs } from '../attempts.ts';

const BUILD_SCRIPT_NOTICE =
  'build.zig was not run, because there is a main.zig beside it, which was compiled directly. To run it, set `build`.';

export interface PlannedProgram {
  compilation: Compilation;
  /** The request's own settings, and what earlier attempts showed the program to need. */
  asked: Omit<Program, 'source' | 'files'>;
  granted: Needs;
  notices: string[];
  /** Faults in the text itself. With any, there is nothing to compile. */
  diagnostics: Diagnostic[];
}

const namesBuildScript = (name: string): boolean => /(^|\/)build\.zig$/.test(name);

const zigCode = (files: Files): Map<string, string> =>
  new Map(
    [...files]
      .filter(([name]) => name.endsWith('.zig'))
      .map(([name, bytes]) => [name, maskLiterals(utf8Decode(bytes))]),
  );

/** For a step of a project, `program` has only settings. */
export interface ProgramSource {
  program: Program;
  step?: { files: Files; graph: ModuleGraph; diagnostics: Diagnostic[] };
}

/** Cleans a program's text and settles its defaults. */
export function planProgram(
  { program, step }: ProgramSource,
  release: string,
  granted: Needs = {},
): PlannedProgram {
  const { files, diagnostics, notices } = step
    ? { ...step, notices: [] }
    : cleanSources(programFiles(program));
  const code = zigCode(files);
  const mentions = (word: string): boolean => [...code.values()].some((text) => text.includes(word));
  const usesCImport = mentions('@cImport');
  const hasC = !step && (usesCImport || cSources({ files }).length > 0);
  const { notices: targetNotices, ...target } = planTarget({
    program,
    code: [...code.values()],
    hasC,
    needs: granted,
  });
  const compilation: Compilation = {
    files,
    ...target,
    mode: program.mode ?? defaultMode(code),
    optimize: program.optimize ?? 'Debug',
    usesCImport,
    usesTailCalls: mentions('always_tail'),
    usesSimd: ['@Vector', 'suggestVectorLength', 'simd128'].some(mentions),
    rootHasFields: declaresFields(code.get(step?.graph.modules[0]!.root ?? ROOT_FILE) ?? ''),
    usesAllOfStd:
      granted.allOfStd ??
      [...code].some(([name, text]) => !namesBuildScript(name) && REACHES_RARELY_USED.test(text)),
    isBuildScript: false,
    modules: program.modules ?? {},
    options: program.options && Object.keys(program.options).length > 0 ? program.options : undefined,
    emit: true,
    threads: step?.graph.threads ?? target.threads,
    ...(step && { graph: step.graph, mode: step.graph.kind === 'test' ? 'test' : 'run' }),
  };
  const hasBuildScript = !step && [...files.keys()].some(namesBuildScript);
  const allNotices = [
    ...notices,
    ...targetNotices,
    ...(hasBuildScript ? [BUILD_SCRIPT_NOTICE] : []),
    ...descriptorOf(release).notices.flatMap(([use, notice]) =>
      [...code].some(([name, text]) => !isForeign(name, step?.graph) && use.test(text)) ? [notice] : [],
    ),
  ];
  const { source, files: given, ...asked } = program;
  return { compilation, asked, granted, diagnostics, notices: allNotices };
}
