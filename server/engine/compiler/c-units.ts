// Takes the C files out of a compilation, each as a compilation of its own that holds only what it may read.
// An object is cached by all that its compiler was given, so nothing of one user's can reach another's.
import path from 'node:path';
import type { Files } from '../../../common/schema/program-files.ts';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { foldersOf } from '../../../common/text/file-names.ts';
import { memoize } from '../../support/memoize.ts';
import { plainCompilation, type Compilation } from './compilation.ts';
import { EMPTY_GRAPH, type Module, type ModuleGraph } from './module-graph.ts';

export interface CUnit {
  /** Each is tried if the one before lacked a file. */
  tries: Compilation[];
  /** For each folder of a step, the name of equal length that it has in this unit. */
  renamed: Map<string, string>;
}

/** Stands for a file that the C seems not to include, whose edits then do not matter. If it is included, we learn so. */
const WITHHELD = utf8Encode('#error zigpen withheld this file\n');
export const LACKS_FILE = /zigpen withheld this file|file not found/;

const INCLUDE =
  /(?:^[ \t]*#[ \t]*(?:include|import|embed)\w*|__has_(?:include|include_next|embed)[ \t]*\()[ \t]*["<]([^">\n]+)/gm;
/** These would take a withheld file as data, or miss an absent one, with no error. */
const NEEDS_ALL = /incbin|\.include\b|#\s*embed\b|__has_embed|__has_include\w*[ \t]*\([ \t]*\w/i;

export const scanC = memoize((bytes: Uint8Array) => {
  const text = utf8Decode(bytes);
  return { names: [...text.matchAll(INCLUDE)].map(([, name]) => name!), needsAll: NEEDS_ALL.test(text) };
}, new WeakMap());

/** The search for one file's headers holds up the event loop. Past this many paths, it gets every file on its include path. */
const MAX_LOOKUPS = 50_000;

/** `paths` are the include folders and forced includes. The root folder is ".". */
function filesToTry(files: Files, source: string, paths: string[]): Files[] {
  const folders = paths.filter((name) => !files.has(name));
  const included = new Set([source, ...paths].filter((name) => files.has(name)));
  const near = new Set(folders);
  let lookups = 0;
  for (const name of included) {
    const own = path.posix.dirname(name);
    near.add(own);
    for (const other of scanC(files.get(name)!).names) {
      if ((lookups += folders.length + 1) > MAX_LOOKUPS) break;
      for (const candidate of [own, ...folders].map((folder) => path.posix.join(folder, other)))
        if (files.has(candidate)) included.add(candidate);
    }
  }
  const isNear = (name: string): boolean =>
    !name.endsWith('.zig') && ['.', ...foldersOf(name)].some((folder) => near.has(folder));
  // Sorted, since their order is part of the object's key.
  const names = [...files.keys()].filter((name) => included.has(name) || isNear(name)).sort();
  const all: Files = new Map(names.map((name) => [name, files.get(name)!]));
  if (lookups > MAX_LOOKUPS || [...included].some((name) => scanC(files.get(name)!).needsAll)) return [all];
  const few = names
    .filter((name) => included.has(name) || !name.endsWith('.c'))
    .map((name) => [name, included.has(name) ? files.get(name)! : WITHHELD] as const);
  return [new Map(few), all];
}

const featureFlagsOf = (flags: string[]): string[] => flags.filter((flag) => flag.startsWith('-f'));

/** For each module, those that it inherits its settings from, the root first. As in Zig, the first importer counts. */
function ancestorsOf(modules: Module[]): Map<Module, Module[]> {
  const byName = new Map(modules.map((module) => [module.name, module]));
  const ancestors = new Map<Module, Module[]>();
  for (const pending = [[modules[0]!]]; pending.length > 0;) {
    const line = pending.pop()!;
    if (ancestors.has(line.at(-1)!)) continue;
    ancestors.set(line.at(-1)!, line.slice(0, -1));
    for (const [, name] of line.at(-1)!.imports.toReversed()) pending.push([...line, byName.get(name)!]);
  }
  return ancestors;
}

/** A step's number differs between the users of a package, so its folder gets a letter for each digit. */
const STEP_FOLDER = /(?<=^(?:--embed-dir=)?(?:\.\/)?)\.zig-cache\/o\/(\d+)(?=\/|$)/;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

function cUnitOf(
  { files, optimize, usize, threads, libc, usesSimd, usesTailCalls, plain }: Compilation,
  stepFlags: string[],
  ancestors: Module[],
  module: Module,
  source: Module['cSources'][number],
): CUnit {
  const renamed = new Map<string, string>();
  const rename = (name: string): string =>
    name.replace(STEP_FOLDER, (folder, step: string) => {
      const letters = LETTERS[renamed.size]?.repeat(step.length) ?? step;
      if (!renamed.has(folder)) renamed.set(folder, folder.slice(0, -step.length) + letters);
      return renamed.get(folder)!;
    });
  const paths = [...module.flags, ...source.flags].flatMap((flag) => {
    const [, name] = /^(?:-I|--embed-dir=)?(\.(?:\/.*)?)$/s.exec(flag) ?? [];
    return name === undefined ? [] : path.posix.join(name, '.');
  });

  const cSource = {
    file: rename(source.file),
    flags: [...source.flags.map(rename), '-fdebug-compilation-dir=.'],
  };
  const inherits = [...ancestors, module].some(
    (each) =>
      (each.optimize ?? optimize) !== optimize || (each !== module && featureFlagsOf(each.flags).length > 0),
  );
  // Only the settings of the modules above it matter, and not their names or their code.
  const modules = [...(inherits ? ancestors : []), module].map((each, index): Module => ({
    name: `m${index}`,
    root: undefined,
    optimize: inherits ? each.optimize : undefined,
    imports: each === module ? [] : [['next', `m${index + 1}`]],
    flags: each === module ? each.flags.map(rename) : featureFlagsOf(each.flags),
    cSources: each === module ? [cSource] : [],
  }));
  const settings: Partial<Compilation> = {
    ...{ optimize, usize, threads, libc, usesSimd, usesTailCalls, usesAllOfStd: true },
    plain: plain && { ...plain, flags: [] },
    graph: { ...EMPTY_GRAPH, kind: 'obj', modules, flags: stepFlags },
  };
  const tries = filesToTry(files, source.file, paths).map((given) =>
    plainCompilation(new Map([...given].map(([name, bytes]) => [rename(name), bytes])), settings),
  );
  return { tries, renamed };
}

/** In the order of the command line. Each is worked out when it is called for. */
export function cUnitsOf(
  compilation: Compilation,
  { modules, flags }: ModuleGraph,
): { size: number; get(): CUnit }[] {
  const ancestors = ancestorsOf(modules);
  // The flags after these take values, which may look like switches.
  const switches = flags.slice(
    0,
    [...flags, '--'].findIndex((flag) => !flag.startsWith('-f')),
  );
  return modules.flatMap((module) =>
    module.cSources.map((source) => ({
      size: compilation.files.get(source.file)?.length ?? 0,
      get: () => cUnitOf(compilation, switches, ancestors.get(module) ?? [], module, source),
    })),
  );
}
