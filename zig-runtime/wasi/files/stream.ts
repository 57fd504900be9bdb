import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import { DiskNode } from './disk-node.ts';
import type { Disk } from './disk.ts';
import { Handle, type Read, type Readiness, type Written } from './handle.ts';

export interface StreamEnds {
  /** Gives up to `length` bytes; none at the end. */
  read?(length: number): Uint8Array;
  write?(bytes: Uint8Array): void;
  peek?(): Readiness;
}

/** The end of a pipe that a program reads. */
export type Pipe = Required<Omit<StreamEnds, 'write'>>;

/** A pipe or a device. */
export class Stream extends DiskNode {
  /** WASI has no type for a pipe, and a character device would be taken for a terminal. */
  readonly filetype = wasi.FILETYPE_UNKNOWN;
  readonly ends: StreamEnds;

  constructor(disk: Disk, ends: StreamEnds) {
    super(disk);
    this.ends = ends;
  }

  override open(rights: bigint, flags: number): OpenStream {
    return new OpenStream(this, rights, flags);
  }
}

export class OpenStream extends Handle<Stream> {
  override fd_read(length: number): Read {
    const { read } = this.node.ends;
    if (!this.readable || !read) fail(wasi.ERRNO_BADF);
    return { ret: wasi.ERRNO_SUCCESS, data: read(length) };
  }

  override peek(): Readiness {
    return this.node.ends.peek?.() ?? super.peek();
  }

  override fd_write(data: Uint8Array): Written {
    const { write } = this.node.ends;
    if (!this.writable || !write) fail(wasi.ERRNO_BADF);
    write(data);
    return { ret: wasi.ERRNO_SUCCESS, nwritten: data.length };
  }

  // ESPIPE is what makes Zig's positional readers and writers fall back to streaming.
  override fd_pread(): never {
    fail(wasi.ERRNO_SPIPE);
  }

  override fd_pwrite(): never {
    fail(wasi.ERRNO_SPIPE);
  }

  override fd_seek(): never {
    fail(wasi.ERRNO_SPIPE);
  }

  override fd_tell(): never {
    fail(wasi.ERRNO_SPIPE);
  }

  override fd_allocate(): number {
    return wasi.ERRNO_SPIPE;
  }
}
