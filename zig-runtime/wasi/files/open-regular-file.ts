import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import { Handle, type Position, type Read, type Readiness, type Written } from './handle.ts';
import type { RegularFile } from './regular-file.ts';

function toOffset(value: bigint): number {
  if (value < 0n || value > Number.MAX_SAFE_INTEGER) fail(wasi.ERRNO_INVAL);
  return Number(value);
}

export class OpenRegularFile extends Handle<RegularFile> {
  #position = 0;

  override peek(): Readiness {
    return { bytes: Math.max(0, this.node.size - this.#position), hasHungUp: false };
  }

  override fd_read(length: number): Read {
    const read = this.#readAt(this.#position, length);
    this.#position += read.data.length;
    return read;
  }

  override fd_pread(length: number, offset: bigint): Read {
    return this.#readAt(toOffset(offset), length);
  }

  override fd_write(data: Uint8Array): Written {
    if (this.flags & wasi.FDFLAGS_APPEND) this.#position = this.node.size;
    const written = this.#writeAt(this.#position, data);
    this.#position += written.nwritten;
    return written;
  }

  override fd_pwrite(data: Uint8Array, offset: bigint): Written {
    // Linux appends here too, whatever the offset.
    return this.#writeAt(this.flags & wasi.FDFLAGS_APPEND ? this.node.size : toOffset(offset), data);
  }

  override fd_seek(offset: bigint, whence: number): Position {
    const origins = {
      [wasi.WHENCE_SET]: 0,
      [wasi.WHENCE_CUR]: this.#position,
      [wasi.WHENCE_END]: this.node.size,
    };
    const origin = (origins as Record<number, number>)[whence] ?? fail(wasi.ERRNO_INVAL);
    this.#position = toOffset(BigInt(origin) + offset);
    return this.fd_tell();
  }

  override fd_tell(): Position {
    return { ret: wasi.ERRNO_SUCCESS, offset: BigInt(this.#position) };
  }

  override fd_filestat_set_size(size: bigint): number {
    if (!this.writable) return wasi.ERRNO_INVAL;
    // Zig knows no ENOSPC here, since a native file grows sparsely.
    if (size > this.node.size + this.node.disk.free) return wasi.ERRNO_FBIG;
    this.node.resize(toOffset(size));
    return wasi.ERRNO_SUCCESS;
  }

  override fd_allocate(offset: bigint, length: bigint): number {
    if (!this.writable) return wasi.ERRNO_BADF;
    this.node.resize(Math.max(this.node.size, toOffset(offset) + toOffset(length)));
    return wasi.ERRNO_SUCCESS;
  }

  #readAt(offset: number, length: number): Read {
    if (!this.readable) fail(wasi.ERRNO_BADF);
    return { ret: wasi.ERRNO_SUCCESS, data: this.node.read(offset, length) };
  }

  #writeAt(offset: number, data: Uint8Array): Written {
    if (!this.writable) fail(wasi.ERRNO_BADF);
    return { ret: wasi.ERRNO_SUCCESS, nwritten: this.node.write(offset, data) };
  }
}
