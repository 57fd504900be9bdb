// Keeps the files that a package's manifest includes, and hashes them as `zig fetch` does.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { MANIFEST } from '../../common/schema/file-names.ts';
import { parseManifest, type Manifest } from '../../common/project/manifest.ts';
import { ZonError } from '../../common/project/zon.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { quote } from '../../common/schema/rules.ts';
import { utf8Decode } from '../../common/text/bytes.ts';
import { fileNameFault, foldersOf } from '../../common/text/file-names.ts';
import type { Entries } from './entries.ts';
import { PackageError, type Package } from './package.ts';

const MAX_LINKS_FOLLOWED = 8;
const ENTRIES_PER_COUNT = 1000;
/** Where Zig once kept whether a file was executable. */
const FILE_MARK = Uint8Array.of(0, 0);

function manifestOf({ byName }: Entries): Manifest | undefined {
  const file = byName.get(MANIFEST);
  try {
    return file && parseManifest(utf8Decode(file.bytes));
  } catch (error) {
    throw error instanceof ZonError ? new PackageError(`its ${MANIFEST} is wrong: ${error.message}`) : error;
  }
}

function includer(paths: string[] | undefined): (name: string) => boolean {
  const included = new Set(paths?.map((each) => path.posix.normalize(each).replace(/\/$/, '')));
  if (included.size === 0 || included.has('.')) return () => true;
  return (name) => [name, ...foldersOf(name)].some((each) => included.has(each));
}

/** Where a path leads, through the links in any of its parts. Undefined for a loop. */
function resolve({ byName }: Entries, name: string): string | undefined {
  for (let followed = 0; followed <= MAX_LINKS_FOLLOWED; followed++) {
    const link = [...foldersOf(name), name].find((each) => byName.get(each)?.isLink);
    if (link === undefined) return name.replace(/\/$/, '');
    const target = utf8Decode(byName.get(link)!.bytes);
    if (target.startsWith('/')) return undefined;
    name = path.posix.join(path.posix.dirname(link), target, name.slice(link.length));
  }
  return undefined;
}

/**
 * Copies of what a link leads to, which is one of the package's own files or folders. Any other link leads nowhere,
 * and so does one to a folder that holds it.
 */
function* copiesOf(
  entries: Entries,
  link: string,
  as = link,
  within: string[] = [],
): Generator<[string, Uint8Array]> {
  const target = resolve(entries, link);
  if (target === undefined || [link, ...within].some((each) => each.startsWith(`${target}/`))) return;
  const file = entries.byName.get(target);
  // Any other target is looked for among all the entries, so it counts for more.
  if (!file) for (let count = 0; count < entries.byName.size / ENTRIES_PER_COUNT; count++) entries.reserve(0);
  for (const [name, { bytes, isLink }] of file ? [[target, file] as const] : entries.byName) {
    if (!file && !name.startsWith(`${target}/`)) continue;
    entries.reserve(bytes.length);
    const copy = as + name.slice(target.length);
    if (isLink) yield* copiesOf(entries, name, copy, [link, ...within]);
    else yield [copy, bytes];
  }
}

export function makePackage(entries: Entries): Package {
  const manifest = manifestOf(entries);
  const names = [...entries.byName.keys()]
    .filter(includer(manifest?.paths))
    .sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  if (names.length === 0) throw new PackageError('it has no files');
  const [digest, files] = [createHash('sha256'), new Map() as Files];
  let size = 0;
  for (const name of names) {
    const { bytes, isLink } = entries.byName.get(name)!;
    const clash = foldersOf(name).find((folder) => entries.byName.has(folder));
    if (clash) throw new PackageError(`${quote(clash)} is both a file and a folder in it`);
    const hash = createHash('sha256').update(name);
    digest.update((isLink ? hash : hash.update(FILE_MARK)).update(bytes).digest());
    if (!isLink) size += bytes.length;
    for (const [each, content] of isLink ? copiesOf(entries, name) : [[name, bytes] as const])
      if (!fileNameFault(each)) files.set(each, content);
  }
  const { name, version, fingerprint = 0n } = manifest ?? {};
  return { digest: digest.digest('hex'), size, name, version, id: Number(fingerprint & 0xffffffffn), files };
}
