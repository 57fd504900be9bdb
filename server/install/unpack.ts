import { closeSync, createReadStream, mkdirSync, openSync, writeFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { crc32, inflateRawSync } from 'node:zlib';
import * as tar from 'tar';
import yauzl from 'yauzl';
import { MIB } from '../../common/schema/limits.ts';
import { unxz } from '../support/unxz.ts';
import { EXECUTABLE } from './installed.ts';

/** A compiler for macOS or Windows needs that system's libc for the helpers that it builds for itself. */
const HOST_LIBC = { darwin: '|darwin', win32: '|mingw' }[process.platform as string] ?? '';
const HOST_HEADERS =
  { darwin: '|any-(?:macos|darwin)-any', win32: '|any-windows-any' }[process.platform as string] ?? '';

/** Half of a release is for other systems and for C++. */
const UNUSED = [
  /^lib\/(?:libcxx|libcxxabi|libunwind|(?:lib)?tsan|docs|build-web)\//,
  new RegExp(`^lib/libc/(?!(?:wasi|musl|include${HOST_LIBC})/)`),
  new RegExp(
    `^lib/libc/include/(?!(?:wasm-wasi-musl|generic-musl|(?:x86|x86_64|aarch64|any)-linux-(?:musl|any)${HOST_HEADERS})/)`,
  ),
];

/** Where an archive's file goes, if it is used. Every archive has one folder at its top. */
function targetOf(entryName: string): string | undefined {
  const name = entryName.slice(entryName.indexOf('/') + 1);
  const isUsed = name.startsWith('lib/')
    ? !UNUSED.some((pattern) => pattern.test(name))
    : name === EXECUTABLE || name === 'LICENSE';
  return isUsed && !name.endsWith('/') ? name : undefined;
}

/** A release has about ten thousand smaller files, and a stream for each would take most of the time. */
const STREAMED_BYTES = MIB;
const DEFLATED = 8;

/** yauzl refuses names that leave the folder, and checks the sizes of what it streams, but not checksums. */
async function unpackZip(archive: string, out: string, signal: AbortSignal): Promise<void> {
  const bytes = await fs.readFile(archive, { signal });
  const zip = await yauzl.fromBufferPromise(bytes);

  async function* chunksOf(entry: yauzl.Entry): AsyncGenerator<Buffer> {
    if (entry.uncompressedSize > STREAMED_BYTES || entry.compressionMethod !== DEFLATED)
      return yield* await zip.openReadStreamPromise(entry);
    const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    yield inflateRawSync(bytes.subarray(start, start + entry.compressedSize), {
      maxOutputLength: STREAMED_BYTES,
    });
  }

  for await (const entry of zip.eachEntry()) {
    const name = targetOf(entry.fileName);
    if (!name) continue;
    mkdirSync(path.dirname(path.join(out, name)), { recursive: true });
    const file = openSync(path.join(out, name), 'w');
    let sum = 0;
    try {
      for await (const chunk of chunksOf(entry)) {
        signal.throwIfAborted();
        sum = crc32(chunk, sum);
        writeFileSync(file, chunk);
      }
    } finally {
      closeSync(file);
    }
    if (sum !== entry.crc32) throw new Error(`${name} is damaged`);
  }
}

async function unpackTarXz(archive: string, out: string, signal: AbortSignal): Promise<void> {
  const filter = (name: string, entry: object): boolean =>
    'type' in entry && entry.type === 'File' && targetOf(name) !== undefined;
  // Synchronous, so that nothing is still being written once a failure is reported.
  const files = tar.x({ cwd: out, strip: 1, strict: true, sync: true, preserveOwner: false, filter });
  // Written to by hand, because it never tells a pipeline that it has drained. A failure throws, as nothing listens.
  for await (const chunk of unxz(createReadStream(archive, { signal }))) files.write(chunk);
  files.end();
}

/** Unpacks the parts that zigpen uses of a wheel, or of one of the Zig project's own archives. */
export async function unpack(archive: string, out: string, signal: AbortSignal): Promise<void> {
  await fs.mkdir(out, { recursive: true });
  await (archive.endsWith('.tar.xz') ? unpackTarXz : unpackZip)(archive, out, signal);
  await Promise.all([
    fs.chmod(path.join(out, EXECUTABLE), 0o755),
    fs.access(path.join(out, 'lib/std/std.zig')),
  ]).catch(() => {
    throw new Error(`it does not hold ${EXECUTABLE} and Zig's library`);
  });
}
