import { wasi } from '@bjorn3/browser_wasi_shim';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { fail } from '../errno.ts';
import type { DiskNode } from '../files/disk-node.ts';
import { Folder } from '../files/folder.ts';
import type { Lock } from '../files/handle.ts';
import { existingNode } from '../files/resolve-path.ts';
import { type Context, handleOf, type Imports } from './context.ts';
import { locate, SYMLINK_FOLLOW } from './paths.ts';

/** As zigpen/host.zig numbers them. */
const LOCKS: Lock[] = ['none', 'shared', 'exclusive'];

/** Undefined for a node that has lost its name. A file knows no folder, so it is searched for. */
function pathTo(wanted: DiskNode, root: Folder): string | undefined {
  const pending: [string, DiskNode][] = [['', root]];
  for (const [path, node] of pending) {
    if (node === wanted) return path;
    if (node instanceof Folder)
      for (const entry of node.entries) pending.push([`${path}/${entry.name}`, entry.node]);
  }
  return undefined;
}

/** What Linux can do with files and WASI cannot. The patched std imports these from "zigpen". */
export function extensionImports(context: Context): Imports {
  const { memory, root, handles } = context;

  /** An empty path means the descriptor's own file. */
  function realPath(fd: number, address: number, length: number): string | undefined {
    if (length === 0) return pathTo(handleOf(context, fd).node, root);
    const place = locate(context, fd, address, length, SYMLINK_FOLLOW);
    const node = existingNode(place);
    // Of a file's several names, it is the one that was given.
    return node instanceof Folder ? pathTo(node, root) : `${pathTo(place.folder, root)}/${place.name}`;
  }

  return {
    real_path(fd: number, path: number, length: number, buffer: number, capacity: number, result: number) {
      const bytes = utf8Encode((realPath(fd, path, length) ?? fail(wasi.ERRNO_NOENT)) || '/');
      if (bytes.length > capacity) fail(wasi.ERRNO_NAMETOOLONG);
      memory.bytes(buffer, bytes.length).set(bytes);
      memory.setWord(result, bytes.length);
    },
    /** As `flock` with `LOCK_NB`: each opening of a file holds its own lock, until it is closed. */
    try_lock(fd: number, kind: number) {
      const handle = handleOf(context, fd);
      const wanted = LOCKS[kind] ?? fail(wasi.ERRNO_INVAL);
      handle.lock = 'none';
      if (wanted === 'none') return;
      const held = handles.filter((other) => other?.node === handle.node).map((other) => other!.lock);
      if (held.includes('exclusive') || (wanted === 'exclusive' && held.includes('shared')))
        fail(wasi.ERRNO_AGAIN);
      handle.lock = wanted;
    },
  };
}
