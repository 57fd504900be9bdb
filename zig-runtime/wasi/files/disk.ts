import { wasi } from '@bjorn3/browser_wasi_shim';
import type { Clocks } from '../clocks.ts';
import { fail } from '../errno.ts';

/** What a run's files share: their space, their inode numbers and their clock. */
export class Disk {
  /** In bytes. Names and inodes are charged too, at about what they take of the JS heap. */
  free: number;
  readonly #clocks: Clocks;
  #lastIno = 0n;
  #lastStamp = 0n;

  constructor(bytes: number, clocks: Clocks) {
    this.free = bytes;
    this.#clocks = clocks;
  }

  claim(bytes: number): void {
    if (bytes > this.free) fail(wasi.ERRNO_NOSPC);
    this.free -= bytes;
  }

  release(bytes: number): void {
    this.free += bytes;
  }

  /** The shim's own counter would tell a program of the runs before it. */
  nextIno(): bigint {
    return ++this.#lastIno;
  }

  /** Never the same twice, so that a change shows even where the browser coarsens its timers. */
  timestamp(): bigint {
    const now = this.#clocks.now(wasi.CLOCKID_REALTIME);
    this.#lastStamp = now > this.#lastStamp ? now : this.#lastStamp + 1n;
    return this.#lastStamp;
  }
}
