import type { Arch } from '../../../common/schema/assembly.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Mode, Optimize, Program } from '../../../common/schema/program.ts';
import type { ModuleGraph, PlainTarget } from './module-graph.ts';
import { PLAIN_TARGET, type WasmTarget } from '../toolchain/wasm-target.ts';

/** One run of the compiler, with every default settled. */
export interface Compilation extends WasmTarget {
  files: Files;
  mode: Mode;
  optimize: Optimize;
  usesCImport: boolean;
  usesTailCalls: boolean;
  usesSimd: boolean;
  /** Symbols that the linker must keep. */
  exports?: string[] | undefined;
  rootHasFields: boolean;
  /** It reaches a file that the lean library leaves out. */
  usesAllOfStd: boolean;
  isBuildScript: boolean;
  modules: NonNullable<Program['modules']>;
  options: Program['options'];
  /** For a step of a project, in place of main.zig, `modules`, `options` and every C file. */
  graph?: ModuleGraph;
  /** For each C file, in the order of the command line, the object that takes its place. */
  cObjects?: (Uint8Array | undefined)[] | undefined;
  /** Makes it the module that Zig itself would give for this target: against the stock library, and not to be run. */
  plain?: PlainTarget | undefined;
  /** False for a check, which generates no code. */
  emit: boolean;
  /** Makes it a compile for Linux on this processor, against the stock library. It emits assembly text. */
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
  usesSimd: false,
  rootHasFields: false,
  usesAllOfStd: false,
  isBuildScript: false,
  modules: {},
  options: undefined,
  emit: true,
  ...settings,
});

/** Whether it makes an executable, and not a library, an object or a translated header. */
export const makesProgram = ({ graph }: Compilation): boolean =>
  !graph || graph.kind === 'exe' || graph.kind === 'test';
