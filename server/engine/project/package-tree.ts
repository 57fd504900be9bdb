// Follows each build.zig.zon from the root's, and puts every package's files beside the project's.
import { BUILD_SCRIPT, MANIFEST } from '../../../common/schema/file-names.ts';
import { parseManifest, type Dependency, type Manifest } from '../../../common/project/manifest.ts';
import { ZonError, type Range } from '../../../common/project/zon.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import { formatBytes, LIMITS } from '../../../common/schema/limits.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import { quote } from '../../../common/schema/rules.ts';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { decodeSource } from '../../../common/text/decode-source.ts';
import type { PackageSource, WantedPackage } from '../../packages/package.ts';
import { isHashOf, keyOfHash } from '../../packages/package-hash.ts';
import { inProject } from './graph.ts';
import { isUnder } from './needed-files.ts';
import { Refused } from './step-errors.ts';

export interface PlacedPackage {
  /** What the script knows it by. The root's is "". */
  key: string;
  /** Undefined for a package that is not here. */
  folder: string | undefined;
  /** Set for a package that was fetched. */
  hash?: string;
  deps: [name: string, key: string][];
  /** Of a `.path` that leads to no files. As natively, that is an error only if the script uses it. */
  fault?: Diagnostic;
}

export interface PackageTree {
  /** The root comes first. */
  packages: PlacedPackage[];
  /** By key: those that must be fetched, and those that must only if the script asks for them. */
  missing: Map<string, WantedPackage>;
  lazy: Map<string, WantedPackage>;
  diagnostics: Diagnostic[];
}

function positionOf(source: string, offset: number): { line: number; column: number; sourceLine: string } {
  const lines = source.slice(0, offset).split('\n');
  const sourceLine = source.split('\n', lines.length).at(-1)!.trimEnd();
  return { line: lines.length, column: utf8Encode(lines.at(-1)!).length + 1, sourceLine };
}

function errorAt(file: string, source: string, { start, end }: Range, message: string): Diagnostic {
  const [from, to] = [positionOf(source, start), positionOf(source, end)];
  const span = { start: from.column, end: Math.max(to.line === from.line ? to.column : 0, from.column + 1) };
  return { severity: 'error', file, ...from, span, message, notes: [] };
}

function wantedFor(file: string, source: string, { url, hash }: Dependency, isOwn: boolean): WantedPackage {
  const [from, to] = hash ? [hash.start, hash.end] : [url!.end, url!.end];
  const [start, end] = [positionOf(source, from), positionOf(source, to)];
  const indent = /^\s*(?=\.url)/.exec(start.sourceLine)?.[0];
  const edit = { file, line: start.line, column: start.column, endLine: end.line, endColumn: end.column };
  return {
    url: url!.text,
    hash: hash?.text,
    atUrl: errorAt(file, source, url!, ''),
    atHash: errorAt(file, source, hash ?? url!, ''),
    ...(isOwn && {
      edit: { ...edit, text: hash ? '' : `,${indent === undefined ? ' ' : `\n${indent}`}.hash = ` },
    }),
  };
}

/** Adds the fetched packages to `files`, each in a folder that has its name. */
export async function placePackages(files: Files, store: PackageSource | undefined): Promise<PackageTree> {
  const tree: PackageTree = {
    packages: [{ key: '', folder: '', deps: [] }],
    missing: new Map(),
    lazy: new Map(),
    diagnostics: [],
  };
  const { packages } = tree;
  const isTaken = (folder: string): boolean => [...files.keys()].some((name) => isUnder(name, folder));
  const homeOf = (folder: string): string =>
    packages.find((each) => each.hash && isUnder(folder, each.folder!))?.folder ?? '';
  let fetchedBytes = 0;

  function placeByPath(owner: string, path: string): PlacedPackage {
    const folder = inProject(owner, path);
    if (homeOf(folder) !== homeOf(owner))
      throw new Refused(`names ${quote(path)}, which is outside its package`);
    if (!isTaken(folder)) throw new Refused(`names the folder ${quote(folder)}, which has no files`);
    return packages.find((each) => each.folder === folder) ?? { key: `path:${folder}`, folder, deps: [] };
  }

  async function placeByHash(
    { name, hash, lazy }: Dependency,
    wanted: WantedPackage,
  ): Promise<PlacedPackage> {
    const key = (hash && keyOfHash(hash.text)) ?? `url:${wanted.url}`;
    const found = key.startsWith('url:') ? undefined : await store?.get(key);
    const known = packages.find((each) => each.key === key);
    if (!found || !isHashOf(hash!.text, found)) {
      // Zig asks for a lazy dependency's hash at once too.
      (lazy && !found && !key.startsWith('url:') ? tree.lazy : tree.missing).set(key, wanted);
      return known ?? { key, folder: undefined, deps: [] };
    }
    if (known) return known;
    if ((fetchedBytes += found.size) > LIMITS.unpackedPackageBytes)
      throw new Refused(
        `takes the project's packages over the limit of ${formatBytes(LIMITS.unpackedPackageBytes)}`,
      );
    const base = (found.name ?? name).replace(/[^\w-]/g, '_').slice(0, 40);
    let folder = base;
    for (let copy = 2; ['', 'std', 'zig-out'].includes(folder) || isTaken(folder); copy++)
      folder = `${base}-${copy}`;
    files.set(`${folder}/`, new Uint8Array());
    for (const [path, bytes] of found.files) files.set(`${folder}/${path}`, bytes);
    return { key, folder, hash: hash!.text, deps: [] };
  }

  for (const { folder, deps } of packages) {
    const file = folder === undefined ? '' : inProject(folder, MANIFEST);
    if (!files.has(file)) continue;
    const decoded = decodeSource(files.get(file)!);
    const source = decoded.ok ? decoded.text : utf8Decode(files.get(file)!);
    let manifest: Manifest;
    try {
      manifest = parseManifest(source);
    } catch (error) {
      if (!(error instanceof ZonError)) throw error;
      tree.diagnostics.push(errorAt(file, source, { start: error.offset, end: error.offset }, error.message));
      continue;
    }
    for (const dependency of manifest.dependencies) {
      try {
        const placed = dependency.path
          ? placeByPath(folder!, dependency.path.text)
          : await placeByHash(dependency, wantedFor(file, source, dependency, homeOf(folder!) === ''));
        if (!packages.includes(placed) && packages.push(placed) > LIMITS.packages + 1)
          throw new Refused(`takes the project over the limit of ${LIMITS.packages} packages`);
        deps.push([dependency.name, placed.key]);
      } catch (error) {
        if (!(error instanceof Refused)) throw error;
        const message = `The dependency ${quote(dependency.name)} ${error.message}.`;
        const fault = errorAt(file, source, dependency.path ?? dependency.url!, message);
        if (!dependency.path || packages.length > LIMITS.packages) return { ...tree, diagnostics: [fault] };
        const key = `absent:${packages.length}:`;
        packages.push({ key, folder: undefined, deps: [], fault });
        deps.push([dependency.name, key]);
      }
    }
  }
  return tree;
}

export function scriptOf({ folder }: PlacedPackage, files: Files): string | undefined {
  const script = folder === undefined ? '' : inProject(folder, BUILD_SCRIPT);
  return files.has(script) ? script : undefined;
}
