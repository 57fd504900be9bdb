import { Fd, wasi } from '@bjorn3/browser_wasi_shim';
import type { DiskNode, Filestat } from './disk-node.ts';

export const READ = BigInt(wasi.RIGHTS_FD_READ);
export const WRITE = BigInt(wasi.RIGHTS_FD_WRITE);
/** Preview 1 defines thirty rights. */
export const ALL_RIGHTS = (1n << 30n) - 1n;

export type Lock = 'none' | 'shared' | 'exclusive';
export type Read = { ret: number; data: Uint8Array };
/** What `poll` tells of a descriptor that can be read. */
export type Readiness = { bytes: number; hasHungUp: boolean };
export type Written = { ret: number; nwritten: number };
export type Position = { ret: number; offset: bigint };

/** What every open descriptor can do. Of its rights only reading and writing count, as on POSIX. */
export abstract class Handle<Node extends DiskNode = DiskNode> extends Fd {
  readonly node: Node;
  readonly readable: boolean;
  readonly writable: boolean;
  lock: Lock = 'none';
  protected flags: number;
  readonly #rights: bigint;

  constructor(node: Node, rights: bigint, flags: number) {
    super();
    this.node = node;
    this.readable = (rights & READ) !== 0n;
    this.writable = (rights & WRITE) !== 0n;
    this.flags = flags;
    this.#rights = rights;
    node.countHandle(1);
  }

  peek(): Readiness {
    return { bytes: 0, hasHungUp: false };
  }

  override fd_close(): number {
    this.node.countHandle(-1);
    return wasi.ERRNO_SUCCESS;
  }

  override fd_fdstat_get(): { ret: number; fdstat: wasi.Fdstat } {
    const fdstat = new wasi.Fdstat(this.node.filetype, this.flags);
    fdstat.fs_rights_base = this.#rights;
    // libc opens files with these rights, and Zig's `access` answers from them.
    fdstat.fs_rights_inherited = ALL_RIGHTS;
    return { ret: wasi.ERRNO_SUCCESS, fdstat };
  }

  override fd_fdstat_set_flags(flags: number): number {
    this.flags = flags;
    return wasi.ERRNO_SUCCESS;
  }

  override fd_filestat_get(): { ret: number; filestat: Filestat } {
    return { ret: wasi.ERRNO_SUCCESS, filestat: this.node.stat() };
  }

  override fd_filestat_set_times(accessed: bigint, modified: bigint, flags: number): number {
    this.node.setTimes(accessed, modified, flags);
    return wasi.ERRNO_SUCCESS;
  }

  override fd_filestat_set_size(_size: bigint): number {
    return wasi.ERRNO_INVAL;
  }

  override fd_prestat_get(): { ret: number; prestat: wasi.Prestat | null } {
    return { ret: wasi.ERRNO_BADF, prestat: null };
  }

  override fd_readdir_single(_cookie: bigint): { ret: number; dirent: wasi.Dirent | null } {
    return { ret: wasi.ERRNO_NOTDIR, dirent: null };
  }
}
