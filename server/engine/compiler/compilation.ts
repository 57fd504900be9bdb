import type { Arch } from '../../../common/schema/assembly.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Mode, Optimize, Program } from '../../../common/schema/program.ts';
import { PLAIN_TARGET, type WasmTarget } from '../toolchain/wasm-target.ts';

/** One run of the compiler, with every default settled. */
export interface Compilation extends WasmTarget {
  files: Files;
  mode: Mode;
  optimize: Optimize;
  usesCImport: boolean;
  usesTailCalls: boolean;
  rootHasFields: boolean;
  modules: NonNullable<Program['modules']>;
  options: Program['options'];
  /** False for a check, which generates no code. */
  emit: boolean;
  /** Makes it a compile to assembly text for this processor, against the stock library. `emit` is then false. */
  arch?: Arch;
}

export const cSources = ({ files }: Pick<Compilation, 'files'>): string[] =>
  [...files.keys()].filter((name) => name.endsWith('.c'));

export const plainCompilation = (files: Files, settings: Partial<Compilation> = {}): Compilation => ({
  files,
  mode: 'run',
  optimize: 'Debug',
  ...PLAIN_TARGET,
  usesCImport: false,
  usesTailCalls: false,
  rootHasFields: false,
  modules: {},
  options: undefined,
  emit: true,
  ...settings,
});
