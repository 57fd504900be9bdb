// How build.zig is compiled: with our runner as its root, and each package's script as a module.
import { zigString } from '../../../common/project/zon.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Usize } from '../../../common/schema/program.ts';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { plainCompilation, type Compilation } from '../compiler/compilation.ts';
import { EMPTY_GRAPH, withNamedFolders, type Module } from '../compiler/module-graph.ts';
import type { Sources } from '../toolchain/patched-library.ts';
import { CACHE_FOLDER, PROJECT_DIR } from './graph.ts';
import { neededFiles } from './needed-files.ts';
import { scriptOf, type PlacedPackage } from './package-tree.ts';

const RUNNER_FOLDER = `${CACHE_FOLDER}/runner`;
const DEPENDENCIES_FILE = `${CACHE_FOLDER}/dependencies.zig`;

/** The `@dependencies` module, which std.Build reads. */
function dependenciesSource(
  [root, ...others]: PlacedPackage[],
  moduleOf: (key: string) => string | undefined,
): string {
  const pairs = ({ deps }: PlacedPackage): string =>
    `: []const struct { []const u8, []const u8 } = &.{${deps.map((pair) => `.{${pair.map(zigString).join()}}`).join()}};`;
  const entry = (placed: PlacedPackage): string => {
    const { key, folder, fault } = placed;
    if (folder === undefined && !fault)
      return `pub const @${zigString(key)} = struct { pub const available = false; };`;
    const script = moduleOf(key) ? `pub const build_zig = @import(${zigString(moduleOf(key)!)});` : '';
    const buildRoot = `pub const build_root = ${zigString(`${PROJECT_DIR}/${folder ?? `${CACHE_FOLDER}/${key}`}`)};`;
    return `pub const @${zigString(key)} = struct { ${buildRoot} ${script} pub const deps${pairs(placed)} };`;
  };
  // A package may depend on the project itself, as an example in a library's folder does.
  const isDependedOn = [root!, ...others].some(({ deps }) => deps.some(([, key]) => key === root!.key));
  const entries = [...(isDependedOn ? [root!] : []), ...others].map(entry);
  return `pub const packages = struct {\n${entries.join('\n')}\n};\npub const root_deps${pairs(root!)}\n`;
}

export function scriptCompilation(
  files: Files,
  packages: PlacedPackage[],
  runner: Sources,
  usize: Usize,
): Compilation {
  const scripted = packages.filter((placed) => scriptOf(placed, files));
  const moduleOf = (key: string): string | undefined => {
    const index = scripted.findIndex((placed) => placed.key === key);
    return index < 0 ? undefined : index === 0 ? '@build' : `@package${index}`;
  };
  const module = (name: string, root: string, imports: Module['imports']): Module => ({
    name,
    root,
    imports,
    flags: [],
    cSources: [],
  });
  const byName = (names: string[]): Module['imports'] => names.map((name) => [name, name]);
  const scripts = scripted.map((placed) =>
    module(
      moduleOf(placed.key)!,
      scriptOf(placed, files)!,
      placed.deps.flatMap(([name, key]): Module['imports'] =>
        moduleOf(key) && /^[^=\0]+$/.test(name) ? [[name, moduleOf(key)!]] : [],
      ),
    ),
  );
  const modules = [
    module('root', `${RUNNER_FOLDER}/build_runner.zig`, byName(['@build', '@dependencies'])),
    module('@dependencies', DEPENDENCIES_FILE, byName(scripts.map(({ name }) => name))),
    ...scripts,
  ];
  const needed = neededFiles(files, { sources: scripts.map(({ root }) => root!), folders: [] });
  for (const [name, text] of runner) needed.set(`${RUNNER_FOLDER}/${name}`, utf8Encode(text));
  needed.set(DEPENDENCIES_FILE, utf8Encode(dependenciesSource(packages, moduleOf)));
  return plainCompilation(needed, {
    usize,
    usesAllOfStd: true,
    isBuildScript: true,
    graph: { ...EMPTY_GRAPH, modules: withNamedFolders(modules) },
  });
}
