import { wasi } from '@bjorn3/browser_wasi_shim';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { fail } from '../errno.ts';
import { DiskNode } from './disk-node.ts';
import type { Disk } from './disk.ts';

export class Symlink extends DiskNode {
  readonly filetype = wasi.FILETYPE_SYMBOLIC_LINK;
  readonly target: Uint8Array;

  constructor(disk: Disk, target: string) {
    super(disk);
    this.target = utf8Encode(target);
  }

  override get size(): number {
    return this.target.length;
  }

  /** Reached only when the caller asked not to follow links. */
  override open(): never {
    fail(wasi.ERRNO_LOOP);
  }
}
