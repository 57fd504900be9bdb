import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import { DiskNode, type Filestat } from './disk-node.ts';
import type { Disk } from './disk.ts';
import { OpenRegularFile } from './open-regular-file.ts';

const EMPTY = new Uint8Array();

export class RegularFile extends DiskNode {
  readonly filetype = wasi.FILETYPE_REGULAR_FILE;
  /** Zero past `#size`, and at most twice as long. */
  #buffer: Uint8Array;
  #size: number;
  /** The first content belongs to the caller, so it is copied before a change. */
  #borrowed = true;
  /** Whether it was opened, or its size asked for. */
  wasLookedAt = false;

  constructor(disk: Disk, content: Uint8Array = EMPTY) {
    super(disk);
    this.#buffer = content;
    this.#size = content.length;
  }

  override get size(): number {
    return this.#size;
  }

  override open(rights: bigint, flags: number): OpenRegularFile {
    this.wasLookedAt = true;
    return new OpenRegularFile(this, rights, flags);
  }

  override stat(): Filestat {
    this.wasLookedAt = true;
    return super.stat();
  }

  stillHolds(firstContent: Uint8Array | undefined): boolean {
    return this.#borrowed && this.#buffer === firstContent;
  }

  read(offset: number, length: number): Uint8Array {
    return this.#buffer.subarray(offset, Math.min(offset + length, this.#size));
  }

  /** Writes as much as there is space for, and gives the count. */
  write(offset: number, data: Uint8Array): number {
    if (data.length === 0) return 0;
    const count = Math.min(data.length, this.#size + this.disk.free - offset);
    if (count <= 0) fail(wasi.ERRNO_NOSPC);
    this.resize(Math.max(this.#size, offset + count));
    this.#buffer.set(data.subarray(0, count), offset);
    return count;
  }

  resize(size: number): void {
    this.disk.claim(size - this.#size);
    const capacity = this.#buffer.length;
    if (this.#borrowed || size > capacity || size < capacity / 2) {
      // Spare capacity makes a long series of small writes take linear time.
      const buffer = new Uint8Array(Math.ceil(size * 1.5));
      buffer.set(this.read(0, size));
      this.#buffer = buffer;
      this.#borrowed = false;
    } else if (size < this.#size) {
      this.#buffer.fill(0, size, this.#size);
    }
    this.#size = size;
    this.touch();
  }
}
