import type { Files } from '../../../common/schema/program-files.ts';
import type { Optimize } from '../../../common/schema/program.ts';

/** Paths are among the compilation's files, and flags have been checked. */
export interface Module {
  name: string;
  root: string | undefined;
  imports: [alias: string, module: string][];
  optimize?: Optimize | undefined;
  flags: string[];
  cSources: { file: string; flags: string[] }[];
}

/** A library or an object that was compiled apart. */
export interface LinkedCode {
  fileName: string;
  bytes: Uint8Array;
  /** What it was compiled from, and where. Its frames name these. */
  files: Files;
  sourceDir: string;
}

/** A WebAssembly target that a build script names, and the flags for its linker. */
export interface PlainTarget {
  target: string;
  flags: string[];
}

/** What a step of a project compiles. */
export interface ModuleGraph {
  kind: 'exe' | 'test' | 'lib' | 'obj' | 'translate-c';
  /** The first is the root. */
  modules: Module[];
  flags: string[];
  linked: LinkedCode[];
  /** Whether any of the code, linked code included, is C, and whether any is optimized or the root is stripped. */
  hasC: boolean;
  hasOptimized: boolean;
  /** Where the script says whether the program has threads. */
  threads?: boolean | undefined;
  /** The folders of code that the user did not write, in which neither flow nor signatures are of interest. */
  foreignFolders: string[];
}

export const EMPTY_GRAPH: ModuleGraph = {
  kind: 'exe',
  modules: [],
  flags: [],
  linked: [],
  hasC: false,
  hasOptimized: false,
  foreignFolders: [],
};

/** The leading ./ keeps a user's file name from being read as a flag. */
export const local = (name: string): string => (name.startsWith('../') ? name : `./${name}`);

export const moduleArguments = ({ name, root, imports, optimize, flags, cSources }: Module): string[] => [
  ...(optimize ? [`-O${optimize}`] : []),
  ...flags,
  ...cSources.flatMap((source) => ['-cflags', ...source.flags, '--', local(source.file)]),
  // Or the next module's C files would keep these flags.
  ...(cSources.length > 0 ? ['-cflags', '--'] : []),
  ...imports.flatMap(([alias, module]) => ['--dep', `${alias}=${module}`]),
  root === undefined ? `-M${name}` : `-M${name}=${local(root)}`,
];

export const isForeign = (file: string, graph: ModuleGraph | undefined): boolean =>
  graph?.foreignFolders.some((folder) => file.startsWith(`${folder}/`)) ?? false;

/** The compiler's working folder, as seen from itself. */
export const SOURCE_DIR_BY_NAME = '../source';

/**
 * Before 0.15, debug information gives no folder for a module in the working folder, so that its files would seem
 * to be beside the root module's.
 */
export const withNamedFolders = (modules: Module[]): Module[] =>
  modules.map((module, index) =>
    index > 0 && module.root?.includes('/') === false
      ? { ...module, root: `${SOURCE_DIR_BY_NAME}/${module.root}` }
      : module,
  );
