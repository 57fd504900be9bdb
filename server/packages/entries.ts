import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import { quote } from '../../common/schema/rules.ts';
import { fileNameFault } from '../../common/text/file-names.ts';
import { PackageError } from './package.ts';

const MAX_ENTRIES = 20_000;

export const tooLarge = (): PackageError =>
  new PackageError(`it unpacks to more than the limit of ${formatBytes(LIMITS.unpackedPackageBytes)}`);

/** Following a path takes time in the square of its length. */
const MAX_PATH_LENGTH = 512;

/** The files and links of an archive, a repository or a folder, checked against the limits as they are read. */
export class Entries {
  /** A link's content is its target. */
  readonly byName = new Map<string, { bytes: Uint8Array; isLink: boolean }>();
  #bytes = 0;
  #count = 0;

  /** Call it before reading an entry of this size. */
  reserve(bytes: number): void {
    if ((this.#bytes += bytes) > LIMITS.unpackedPackageBytes) throw tooLarge();
    if (++this.#count > MAX_ENTRIES) throw new PackageError(`it has more than ${MAX_ENTRIES} files`);
  }

  add(path: string, bytes: Uint8Array, isLink = false): void {
    const name = path.replace(/^(?:\.\/)+/, '');
    if (name.length > MAX_PATH_LENGTH || (isLink && bytes.length > MAX_PATH_LENGTH))
      throw new PackageError(`it has a path of more than ${MAX_PATH_LENGTH} characters`);
    // Any other odd name counts in the hash, and only then is left out.
    if (/^\/|(?:^|\/)\.\.(?:\/|$)/.test(name))
      throw new PackageError(`it has a file whose name, ${quote(path)}, ${fileNameFault(name)}`);
    this.byName.set(name, { bytes, isLink });
  }

  /** As Zig does for an archive that has everything in one folder. */
  dropCommonFolder(): this {
    const all = [...this.byName];
    const top = all[0]?.[0].replace(/\/.*/s, '/');
    if (!top?.endsWith('/') || !all.every(([name]) => name.startsWith(top))) return this;
    this.byName.clear();
    for (const [name, entry] of all) this.byName.set(name.slice(top.length), entry);
    return this;
  }
}
