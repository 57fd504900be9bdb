import type { Files } from '../../../common/schema/program-files.ts';
import type { Mode, Optimize, Program, Usize } from '../../../common/schema/program.ts';

/** One run of the compiler, with every default settled. */
export interface Compilation {
  files: Files;
  usize: Usize;
  mode: Mode;
  optimize: Optimize;
  libc: boolean;
  usesCImport: boolean;
  usesTailCalls: boolean;
  rootHasFields: boolean;
  modules: NonNullable<Program['modules']>;
  options: Program['options'];
  /** False for a check, which generates no code. */
  emit: boolean;
}

export const cSources = ({ files }: Pick<Compilation, 'files'>): string[] =>
  [...files.keys()].filter((name) => name.endsWith('.c'));

export const plainCompilation = (files: Files, settings: Partial<Compilation> = {}): Compilation => ({
  files,
  usize: 32,
  mode: 'run',
  optimize: 'Debug',
  libc: false,
  usesCImport: false,
  usesTailCalls: false,
  rootHasFields: false,
  modules: {},
  options: undefined,
  emit: true,
  ...settings,
});
