import { type Fd, Inode, wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import type { Disk } from './disk.ts';
import type { Handle } from './handle.ts';

const INODE_BYTES = 512;

export const FILESTAT_BYTES = 64;

/** The shim writes the three times at the wrong offsets, over the size. */
export class Filestat extends wasi.Filestat {
  override write_bytes(view: DataView, address: number): void {
    const fields = [this.dev, this.ino, BigInt(this.filetype), this.nlink, this.size];
    [...fields, this.atim, this.mtim, this.ctim].forEach((field, index) =>
      view.setBigUint64(address + 8 * index, field, true),
    );
  }
}

/** An inode that has times and a link count, and holds its space until its last name and handle are gone. */
export abstract class DiskNode extends Inode {
  abstract readonly filetype: number;
  readonly disk: Disk;
  #links = 0;
  #handles = 0;
  #accessed: bigint;
  #modified: bigint;
  #changed: bigint;

  constructor(disk: Disk) {
    super();
    this.disk = disk;
    this.ino = disk.nextIno();
    this.#accessed = this.#modified = this.#changed = disk.timestamp();
  }

  abstract open(rights: bigint, flags: number): Handle;

  /** The bytes of content. */
  get size(): number {
    return 0;
  }

  get isLinked(): boolean {
    return this.#links > 0;
  }

  /** The space that giving it a name would claim. */
  get unclaimedBytes(): number {
    return this.#links + this.#handles > 0 ? 0 : INODE_BYTES + this.size;
  }

  override path_open(_oflags: number, rights: bigint, flags: number): { ret: number; fd_obj: Fd } {
    return { ret: wasi.ERRNO_SUCCESS, fd_obj: this.open(rights, flags) };
  }

  override stat(): Filestat {
    const stat = new Filestat(this.ino, this.filetype, BigInt(this.size));
    stat.nlink = BigInt(this.#links);
    stat.atim = this.#accessed;
    stat.mtim = this.#modified;
    stat.ctim = this.#changed;
    return stat;
  }

  touch(): void {
    this.#modified = this.#changed = this.disk.timestamp();
  }

  setTimes(accessed: bigint, modified: bigint, flags: number): void {
    const now = this.disk.timestamp();
    const choose = (given: bigint, useGiven: number, useNow: number): bigint | undefined => {
      if (flags & useGiven && flags & useNow) fail(wasi.ERRNO_INVAL);
      if (flags & useNow) return now;
      return flags & useGiven ? given : undefined;
    };
    const newAccessed = choose(accessed, wasi.FSTFLAGS_ATIM, wasi.FSTFLAGS_ATIM_NOW);
    const newModified = choose(modified, wasi.FSTFLAGS_MTIM, wasi.FSTFLAGS_MTIM_NOW);
    this.#accessed = newAccessed ?? this.#accessed;
    this.#modified = newModified ?? this.#modified;
    this.#changed = now;
  }

  countLink(change: 1 | -1): void {
    this.#links += change;
    this.#changed = this.disk.timestamp();
    this.disk.release(this.unclaimedBytes);
  }

  countHandle(change: 1 | -1): void {
    this.#handles += change;
    this.disk.release(this.unclaimedBytes);
  }
}
