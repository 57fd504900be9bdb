// xz-decompress knows only the CRC checks, so a stream with SHA-256 ones is rewritten to have none. The package's
// own hash still covers every file. See "The .xz File Format", sections 2 to 4.
import { crc32 } from 'node:zlib';
import { Reader } from '../../zig-runtime/wasm/reader.ts';
import { Writer } from '../../zig-runtime/wasm/writer.ts';

const SHA256 = 0x0a;
const SHA256_BYTES = 32;
const [MAGIC_BYTES, HEADER_BYTES, FOOTER_BYTES] = [6, 12, 12];
const NO_CHECK_FLAGS = Buffer.alloc(2);

const padded = (size: number): number => Math.ceil(size / 4) * 4;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

export function withoutSha256Checks(archive: Buffer): Buffer {
  if (archive[MAGIC_BYTES + 1] !== SHA256) return archive;
  const footerAt = archive.lastIndexOf('YZ') + 2 - FOOTER_BYTES;
  if (footerAt < HEADER_BYTES) throw new Error('it is cut short');
  const indexAt = footerAt - (archive.readUInt32LE(footerAt + 4) + 1) * 4;
  // Its numbers are LEB128, as WebAssembly's are.
  const reader = new Reader(archive, indexAt + 1, footerAt);
  const records = reader.vector(() => [reader.unsigned() - SHA256_BYTES, reader.unsigned()] as const);

  const writer = new Writer().byte(0).unsigned(records.length);
  let at = HEADER_BYTES;
  const blocks = records.map(([size, unpackedSize]) => {
    if (size <= 0 || at + padded(size) > indexAt) throw new Error('its index is damaged');
    writer.unsigned(size).unsigned(unpackedSize);
    const block = archive.subarray(at, at + padded(size));
    at += padded(size) + SHA256_BYTES;
    return block;
  });
  const index = Buffer.concat([writer.finish()], padded(writer.length));
  const footer = Buffer.concat([word(index.length / 4), NO_CHECK_FLAGS]);
  return Buffer.concat([
    ...[archive.subarray(0, MAGIC_BYTES), NO_CHECK_FLAGS, word(crc32(NO_CHECK_FLAGS))],
    ...blocks,
    ...[index, word(crc32(index)), word(crc32(footer)), footer, Buffer.from('YZ')],
  ]);
}
