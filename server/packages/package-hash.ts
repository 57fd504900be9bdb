// The two forms of Zig's package hash. Both carry the first 25 bytes of one digest, so either finds a package.
import { descriptorOf } from '../../releases/descriptors.ts';
import type { PackageIdentity } from './package.ts';

const MULTIHASH = /^1220([\da-f]{64})$/;
const NAMED_HASH = /^.+-.+-([\w-]{44})$/;
const KEY_BYTES = 25;
const UNNAMED_ID = 0xffff;

export const keyOf = ({ digest }: PackageIdentity): string => digest.slice(0, 2 * KEY_BYTES);

/** Undefined for text that is no hash. */
export function keyOfHash(hash: string): string | undefined {
  if (hash.length > 200) return undefined;
  const [, encoded] = NAMED_HASH.exec(hash) ?? [];
  if (encoded) return Buffer.from(encoded, 'base64url').subarray(-KEY_BYTES).toString('hex');
  return MULTIHASH.exec(hash)?.[1]!.slice(0, 2 * KEY_BYTES);
}

/** The form of 0.13. */
export const multihashOf = ({ digest }: PackageIdentity): string => `1220${digest}`;

/** The form since 0.14. */
export function namedHashOf({ digest, size, name, version, id = 0 }: PackageIdentity): string {
  const bytes = Buffer.alloc(8 + KEY_BYTES);
  bytes.writeUInt32LE(name === undefined ? UNNAMED_ID : id, 0);
  bytes.writeUInt32LE(size, 4);
  bytes.write(digest, 8, 'hex');
  return `${name ?? 'N'}-${version ?? 'V'}-${bytes.toString('base64url')}`;
}

export const isHashOf = (hash: string, identity: PackageIdentity): boolean =>
  hash === namedHashOf(identity) || hash === multihashOf(identity);

/** As the release with this id writes it. */
export const hashFor = (release: string, identity: PackageIdentity): string =>
  descriptorOf(release).writesMultihashes ? multihashOf(identity) : namedHashOf(identity);
