import { createReadStream, createWriteStream } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import * as tar from 'tar';
import yauzl from 'yauzl';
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

/** yauzl refuses names that leave the folder, and checks sizes, but not checksums. */
async function unpackZip(archive: string, out: string, signal: AbortSignal): Promise<void> {
  const zip = await yauzl.openPromise(archive);
  for await (const entry of zip.eachEntry()) {
    const name = targetOf(entry.fileName);
    if (!name) continue;
    const file = path.join(out, name);
    await fs.mkdir(path.dirname(file), { recursive: true });
    const checked = async function* (chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      let sum = 0;
      for await (const chunk of chunks) {
        sum = crc32(chunk, sum);
        yield chunk;
      }
      if (sum !== entry.crc32) throw new Error(`${name} is damaged`);
    };
    await pipeline(await zip.openReadStreamPromise(entry), checked, createWriteStream(file), { signal });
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
