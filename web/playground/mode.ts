import { isProject } from '../../common/schema/is-project.ts';
import { ROOT_FILE } from '../../common/schema/program-files.ts';
import type { Mode } from '../../common/schema/program.ts';
import { tokenize } from '../../common/syntax/tokenize.ts';
import type { PenProgram } from './pen.ts';

const outlines = new WeakMap<PenProgram['files'], { hasMain: boolean; tests: number }>();

/** What the root file declares. Its tests are those that `zig test` is sure to run. */
export function outlineOf(program: PenProgram): { hasMain: boolean; tests: number } {
  // A project has no one root.
  if (isProject(program)) return { hasMain: false, tests: 0 };
  const { files } = program;
  if (!outlines.has(files)) {
    const words = tokenize(String(files[ROOT_FILE])).map(({ text }) => text);
    const hasMain = words.some((word, at) => word === 'main' && ['fn', 'const'].includes(words[at - 1]!));
    outlines.set(files, { hasMain, tests: words.filter((word) => word === 'test').length });
  }
  return outlines.get(files)!;
}

/** What Run will do, as the server decides it where no mode was chosen. */
export function modeOf(program: PenProgram): Mode {
  const { hasMain, tests } = outlineOf(program);
  return program.mode ?? (tests && !hasMain ? 'test' : 'run');
}
