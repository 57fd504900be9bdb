import { wasi } from '@bjorn3/browser_wasi_shim';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { fail } from '../errno.ts';
import { DiskNode, type Filestat } from './disk-node.ts';
import { OpenFolder } from './open-folder.ts';

const ENTRY_BYTES = 256;

export interface Entry {
  name: string;
  node: DiskNode;
  /** Its place in a listing, which no other entry's removal changes. */
  cookie: number;
}

const entryBytes = (name: string): number => ENTRY_BYTES + 2 * name.length;

export class Folder extends DiskNode {
  readonly filetype = wasi.FILETYPE_DIRECTORY;
  /** Itself, for the root and for a removed folder. */
  parent: Folder = this;
  /** Cookies 0 and 1 are "." and "..". */
  nextCookie = 2;
  readonly #byName = new Map<string, Entry>();
  readonly #byCookie: Entry[] = [];
  #subfolders = 0;

  get isEmpty(): boolean {
    return this.#byName.size === 0;
  }

  get entries(): readonly Entry[] {
    return this.#byCookie;
  }

  override open(rights: bigint, flags: number): OpenFolder {
    return new OpenFolder(this, rights, flags);
  }

  override stat(): Filestat {
    const stat = super.stat();
    // Its own "." and each subfolder's ".." are links too.
    if (this.isLinked) stat.nlink += BigInt(1 + this.#subfolders);
    return stat;
  }

  get(name: string): DiskNode | undefined {
    if (name === '.') return this;
    return name === '..' ? this.parent : this.#byName.get(name)?.node;
  }

  /** The first entry at or after `cookie`. */
  entryFrom(cookie: number): Entry | undefined {
    return this.#byCookie[this.#indexFrom(cookie)];
  }

  contains(folder: Folder): boolean {
    while (folder !== this && folder.parent !== folder) folder = folder.parent;
    return folder === this;
  }

  /** Gives `node` the name, in place of whatever had it. */
  link<Node extends DiskNode>(name: string, node: Node): Node {
    if (!this.isLinked) fail(wasi.ERRNO_NOENT);
    const replaces = this.#byName.has(name);
    const reused = replaces ? entryBytes(name) : 0;
    this.disk.claim(entryBytes(name) + node.unclaimedBytes - reused);
    if (replaces) this.unlink(name);
    this.disk.claim(reused);

    // A copy, since a substring would keep the whole path alive, uncharged.
    const entry = { name: utf8Decode(utf8Encode(name)), node, cookie: this.nextCookie++ };
    this.#byName.set(entry.name, entry);
    this.#byCookie.push(entry);
    node.countLink(1);
    if (node instanceof Folder) {
      node.parent = this;
      this.#subfolders++;
    }
    this.touch();
    return node;
  }

  unlink(name: string): void {
    const { node, cookie } = this.#byName.get(name) ?? fail(wasi.ERRNO_NOENT);
    this.#byName.delete(name);
    this.#byCookie.splice(this.#indexFrom(cookie), 1);
    this.disk.release(entryBytes(name));
    node.countLink(-1);
    if (node instanceof Folder) {
      if (!node.isLinked) node.parent = node;
      this.#subfolders--;
    }
    this.touch();
  }

  #indexFrom(cookie: number): number {
    let low = 0;
    let high = this.#byCookie.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#byCookie[middle]!.cookie < cookie) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
