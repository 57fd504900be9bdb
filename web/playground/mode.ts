import { isProject } from '../../common/schema/is-project.ts';
import { ROOT_FILE } from '../../common/schema/file-names.ts';
import type { Mode } from '../../common/schema/program.ts';
import { maskLiterals } from '../../common/syntax/literals.ts';
import { countTests, declaresMain, defaultMode } from '../../common/syntax/outline.ts';
import type { PenProgram } from './pen.ts';

/** `hasMain` and `tests` are the root file's. Its tests are those that `zig test` is sure to run. */
interface Outline {
  hasMain: boolean;
  tests: number;
  mode: Mode;
}

const outlines = new WeakMap<PenProgram['files'], Outline>();

export function outlineOf(program: PenProgram): Outline {
  // A project has no one root.
  if (isProject(program)) return { hasMain: false, tests: 0, mode: 'run' };
  const { files } = program;
  if (!outlines.has(files)) {
    const zigFiles = Object.entries(files).filter(([name]) => name.endsWith('.zig'));
    const code = new Map(zigFiles.map(([name, text]) => [name, maskLiterals(String(text))]));
    const root = code.get(ROOT_FILE) ?? '';
    outlines.set(files, { hasMain: declaresMain(root), tests: countTests(root), mode: defaultMode(code) });
  }
  return outlines.get(files)!;
}

/** What Run will do. */
export const modeOf = (program: PenProgram): Mode => program.mode ?? outlineOf(program).mode;
