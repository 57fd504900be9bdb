import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import type { Entry, Folder } from './folder.ts';
import { ALL_RIGHTS, Handle, type Position, WRITE } from './handle.ts';

export class OpenFolder extends Handle<Folder> {
  /** A listing leaves out what was made after it began, so that a loop that copies each file ends. */
  #endCookie = Infinity;

  override fd_readdir_single(cookie: bigint): { ret: number; dirent: wasi.Dirent | null } {
    if (cookie === 0n) this.#endCookie = this.node.nextCookie;
    const entry = this.#entryFrom(Number(cookie));
    if (!entry || entry.cookie >= this.#endCookie) return { ret: wasi.ERRNO_SUCCESS, dirent: null };
    const dirent = new wasi.Dirent(BigInt(entry.cookie + 1), entry.node.ino, entry.name, entry.node.filetype);
    return { ret: wasi.ERRNO_SUCCESS, dirent };
  }

  override fd_read(): never {
    fail(wasi.ERRNO_ISDIR);
  }

  override fd_pread(): never {
    fail(wasi.ERRNO_ISDIR);
  }

  override fd_write(): never {
    fail(wasi.ERRNO_BADF);
  }

  override fd_pwrite(): never {
    fail(wasi.ERRNO_BADF);
  }

  override fd_allocate(): number {
    return wasi.ERRNO_BADF;
  }

  override fd_seek(): Position {
    return this.fd_tell();
  }

  override fd_tell(): Position {
    return { ret: wasi.ERRNO_SUCCESS, offset: 0n };
  }

  #entryFrom(cookie: number): Entry | undefined {
    if (cookie === 0) return { name: '.', node: this.node, cookie };
    if (cookie === 1) return { name: '..', node: this.node.parent, cookie };
    return this.node.entryFrom(cookie);
  }
}

/** A folder that is open when the program starts. */
export class PreopenedFolder extends OpenFolder {
  readonly #name: string;

  constructor(folder: Folder, name: string) {
    super(folder, ALL_RIGHTS & ~WRITE, 0);
    this.#name = name;
  }

  override fd_prestat_get(): { ret: number; prestat: wasi.Prestat } {
    return { ret: wasi.ERRNO_SUCCESS, prestat: wasi.Prestat.dir(this.#name) };
  }
}
