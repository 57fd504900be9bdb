import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { Decompress } from 'fzstd';
import * as tar from 'tar';
import yauzl from 'yauzl';
import { KIB, LIMITS } from '../../common/schema/limits.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import { atMost } from '../support/at-most.ts';
import { unxz } from '../support/unxz.ts';
import { Entries, tooLarge } from './entries.ts';
import { PackageError } from './package.ts';
import { withoutSha256Checks } from './xz-checks.ts';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A few bytes of Zstandard can stand for a whole block, so it is fed little at a time. */
function* unzstd(archive: Buffer): Generator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const decoder = new Decompress((chunk) => chunks.push(chunk));
  for (let at = 0; at < archive.length; at += KIB) {
    decoder.push(archive.subarray(at, at + KIB), at + KIB >= archive.length);
    yield* chunks.splice(0);
  }
}

/** By the bytes that each format starts with. */
const DECOMPRESSORS: [string, (archive: Buffer) => Chunks][] = [
  ['1f8b', (archive) => createGunzip().end(archive)],
  ['fd377a585a', (archive) => unxz([withoutSha256Checks(archive)])],
  ['28b52ffd', unzstd],
];

/** Counts what the tar's entries do not: headers, padding and entries that are skipped. */
const limited = (chunks: Chunks): AsyncGenerator<Buffer> =>
  atMost(chunks, 1.25 * LIMITS.unpackedPackageBytes, tooLarge);

async function readTar(chunks: Chunks, entries: Entries, signal: AbortSignal): Promise<void> {
  const found: { entry: tar.ReadEntry; parts: Buffer[] }[] = [];
  const parser = new tar.Parser({
    strict: true,
    onReadEntry(entry) {
      const parts: Buffer[] = [];
      found.push({ entry, parts });
      entry.on('data', (part) => parts.push(part));
    },
  });
  let isFirst = true;
  async function* plain(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of source) {
      // The parser would unpack a second layer of compression itself, past our count.
      if (isFirst && (chunk.length < 4 || DECOMPRESSORS.some(([magic]) => startsWith(chunk, magic))))
        throw new PackageError('it is compressed twice');
      isFirst = false;
      yield chunk;
    }
  }
  await pipeline(Readable.from(plain(limited(chunks))), parser, { signal });
  for (const { entry, parts } of found) {
    entries.reserve(entry.size);
    if (entry.type === 'SymbolicLink') entries.add(entry.path, utf8Encode(entry.linkpath ?? ''), true);
    else if (entry.type.endsWith('File')) entries.add(entry.path, Buffer.concat(parts));
  }
}

/** yauzl checks that an entry is no larger than it claims. */
async function readZip(archive: Buffer, entries: Entries, signal: AbortSignal): Promise<void> {
  const zip = await yauzl.fromBufferPromise(archive);
  for await (const entry of zip.eachEntry()) {
    signal.throwIfAborted();
    entries.reserve(entry.uncompressedSize);
    if (!entry.fileName.endsWith('/'))
      entries.add(entry.fileName, await buffer(await zip.openReadStreamPromise(entry)));
  }
}

const startsWith = (bytes: Buffer, magic: string): boolean => bytes.toString('hex', 0, 8).startsWith(magic);

/** A zip, or a tar that is plain or compressed with gzip, xz or Zstandard. Nothing of it touches the disk. */
export async function readArchive(archive: Buffer, signal: AbortSignal): Promise<Entries> {
  const entries = new Entries();
  const decompress = DECOMPRESSORS.find(([magic]) => startsWith(archive, magic))?.[1];
  try {
    if (startsWith(archive, '504b0304')) await readZip(archive, entries, signal);
    else if (decompress) await readTar(decompress(archive), entries, signal);
    else if (archive.toString('latin1', 257, 262) === 'ustar') await readTar([archive], entries, signal);
    else throw new PackageError('it is not an archive. For a repository, write git+ before its URL');
  } catch (error) {
    if (error instanceof PackageError || signal.aborted) throw error;
    throw new PackageError(`its archive is damaged (${(error as Error).message})`);
  }
  return entries.dropCommonFolder();
}
