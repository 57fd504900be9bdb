// Keeps the files that a package's manifest includes, and hashes them as `zig fetch` does.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { MANIFEST } from '../../common/schema/is-project.ts';
import { parseManifest, type Manifest } from '../../common/project/manifest.ts';
import { ZonError } from '../../common/project/zon.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { quote } from '../../common/schema/rules.ts';
import { utf8Decode } from '../../common/text/bytes.ts';
import { foldersOf } from '../../common/text/file-names.ts';
import type { Entries } from './entries.ts';
import { PackageError, type Package } from './package.ts';

const MAX_LINKS_FOLLOWED = 8;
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

/** A link to one of the package's own files becomes a copy of it. Any other link leads nowhere. */
function contentOf({ byName }: Entries, name: string, followed = 0): Uint8Array | undefined {
  const entry = byName.get(name);
  if (!entry?.isLink) return entry?.bytes;
  const target = path.posix.join(path.posix.dirname(name), utf8Decode(entry.bytes));
  return followed < MAX_LINKS_FOLLOWED ? contentOf({ byName } as Entries, target, followed + 1) : undefined;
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
    const content = contentOf(entries, name);
    if (!content) continue;
    if (isLink) entries.reserve(content.length);
    else size += bytes.length;
    files.set(name, content);
  }
  const { name, version, fingerprint = 0n } = manifest ?? {};
  return { digest: digest.digest('hex'), size, name, version, id: Number(fingerprint & 0xffffffffn), files };
}
