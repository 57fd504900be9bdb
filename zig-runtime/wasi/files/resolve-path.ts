import { wasi } from '@bjorn3/browser_wasi_shim';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { fail } from '../errno.ts';
import type { DiskNode } from './disk-node.ts';
import { Folder } from './folder.ts';
import { Symlink } from './symlink.ts';

// As on Linux.
const NAME_MAX = 255;
const MAX_SYMLINKS = 40;

/** Where a path leads: a name in a folder, and what has that name, if anything does. */
export interface Place {
  folder: Folder;
  name: string;
  node: DiskNode | undefined;
  /** The path ended in a slash. */
  mustBeFolder: boolean;
}

export interface PathQuery {
  root: Folder;
  from: Folder;
  path: string;
  /** Whether to follow a symlink that is the last name. Earlier ones are always followed. */
  follow: boolean;
}

const namesLastFirst = (path: string): string[] => path.split('/').filter(Boolean).reverse();

export function resolvePath({ root, from, path, follow }: PathQuery): Place {
  let folder = path.startsWith('/') ? root : from;
  let mustBeFolder = path.endsWith('/');
  let symlinks = 0;
  const pending = namesLastFirst(path);

  for (;;) {
    const name = pending.pop() ?? '.';
    // A UTF-16 unit takes at most three bytes.
    if (name.length * 3 > NAME_MAX && utf8Encode(name).length > NAME_MAX) fail(wasi.ERRNO_NAMETOOLONG);
    const node = folder.get(name);
    const isLast = pending.length === 0;

    if (node instanceof Symlink && (follow || !isLast)) {
      if (++symlinks > MAX_SYMLINKS) fail(wasi.ERRNO_LOOP);
      const target = utf8Decode(node.target);
      if (target.startsWith('/')) folder = root;
      if (isLast && target.endsWith('/')) mustBeFolder = true;
      pending.push(...namesLastFirst(target));
    } else if (isLast) {
      return { folder, name, node, mustBeFolder };
    } else if (node instanceof Folder) {
      folder = node;
    } else {
      fail(node ? wasi.ERRNO_NOTDIR : wasi.ERRNO_NOENT);
    }
  }
}

export function existingNode({ node, mustBeFolder }: Place): DiskNode {
  if (!node) fail(wasi.ERRNO_NOENT);
  if (mustBeFolder && !(node instanceof Folder)) fail(wasi.ERRNO_NOTDIR);
  return node;
}
