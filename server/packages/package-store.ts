// Packages by their content's hash: in a cache that evicts, or, for those that must last, among the snippets.
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { LIMITS } from '../../common/schema/limits.ts';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { Reader } from '../../zig-runtime/wasm/reader.ts';
import { Writer } from '../../zig-runtime/wasm/writer.ts';
import { refusal } from '../support/refusal.ts';
import { keyOf } from './package-hash.ts';
import { PackageError, type Package, type PackageSource } from './package.ts';

const FORMAT_VERSION = 1;
const IDLE_MS = 10 * 60_000;

export interface PackageStore extends PackageSource {
  /** Until the cache needs the room. */
  add(found: Package): Promise<void>;
  /** For ever. `charge` is told the size of one that is not kept yet, and may refuse it. */
  keep(found: Package, charge?: (bytes: number) => Promise<void>): Promise<void>;
}

export interface PackageStorage {
  cache: {
    get(key: string): Promise<Uint8Array | undefined>;
    has(key: string): Promise<boolean>;
    set(key: string, bytes: Uint8Array): Promise<void>;
  };
  durable: { get(id: string): Promise<string | undefined>; add(id: string, record: string): Promise<void> };
}

async function encode({ files, digest, size, name, version, id }: Package): Promise<string> {
  const writer = new Writer();
  for (const [path, bytes] of files) writer.name(path).sized(bytes);
  const packed = (await promisify(zlib.gzip)(writer.finish())).toString('base64');
  return JSON.stringify({ version: FORMAT_VERSION, identity: { digest, size, name, version, id }, packed });
}

async function decode(record: string): Promise<Package> {
  const { version, identity, packed } = JSON.parse(record);
  if (version !== FORMAT_VERSION)
    throw refusal(501, `A package is stored in format ${version}, which needs a newer zigpen.`);
  const files: Package['files'] = new Map();
  const reader = new Reader(await promisify(zlib.gunzip)(Buffer.from(packed, 'base64')));
  // Copies, because sending a view to a thread would send the whole package.
  while (!reader.done) files.set(reader.name(), new Uint8Array(reader.take(reader.unsigned())));
  return { ...identity, files };
}

export function createPackageStore({ cache, durable }: PackageStorage): PackageStore {
  const idOf = (key: string): string => `package-${key}`;
  const opened = new LRUCache<string, Package>({
    maxSize: LIMITS.unpackedPackageBytes,
    sizeCalculation: ({ size }) => size + 1,
    ttl: IDLE_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });

  async function read(key: string): Promise<Package | undefined> {
    const cached = await cache.get(key);
    // A damaged entry of the cache is only a miss.
    const found = cached && (await decode(utf8Decode(cached)).catch(() => undefined));
    const kept = found ? undefined : await durable.get(idOf(key));
    return kept === undefined ? found : decode(kept);
  }

  return {
    async get(key) {
      const found = opened.get(key) ?? (await read(key));
      if (found) opened.set(key, found);
      return found;
    },
    async add(found) {
      await cache.set(keyOf(found), utf8Encode(await encode(found)));
      if (!(await cache.has(keyOf(found))))
        throw new PackageError("it does not fit in this server's package cache");
    },
    async keep(found, charge) {
      const id = idOf(keyOf(found));
      if ((await durable.get(id)) !== undefined) return;
      const record = await encode(found);
      await charge?.(record.length);
      await durable.add(id, record);
    },
  };
}
