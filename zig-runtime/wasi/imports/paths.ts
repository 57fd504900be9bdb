import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import { FILESTAT_BYTES } from '../files/disk-node.ts';
import { Folder } from '../files/folder.ts';
import { create, hardLink, prepareToOpen, removeFile, removeFolder, rename } from '../files/operations.ts';
import { existingNode, type Place, resolvePath } from '../files/resolve-path.ts';
import { Symlink } from '../files/symlink.ts';
import { type Context, freeDescriptor, handleOf, type Imports } from './context.ts';

export const SYMLINK_FOLLOW = 1;

export function locate(context: Context, fd: number, address: number, length: number, lookup = 0): Place {
  const { memory, root } = context;
  const path = memory.path(address, length);
  const from = path.startsWith('/') ? root : handleOf(context, fd).node;
  if (!(from instanceof Folder)) fail(wasi.ERRNO_NOTDIR);
  return resolvePath({ root, from, path, follow: (lookup & SYMLINK_FOLLOW) !== 0 });
}

/** The shim confines a path to its folder's handle; these resolve it within the run's root. */
export function pathImports(context: Context): Imports {
  const { memory, root, handles } = context;

  return {
    path_open(
      fd: number,
      lookup: number,
      path: number,
      length: number,
      oflags: number,
      rights: bigint,
      inheriting: bigint,
      flags: number,
      result: number,
    ) {
      const view = memory.checked(result, 4);
      const opened = freeDescriptor(context);
      // Zig's openFile and createFile follow links natively, but never ask to on this target. They
      // alone pass on no rights.
      if (inheriting === 0n) lookup |= SYMLINK_FOLLOW;
      if (oflags & wasi.OFLAGS_CREAT && oflags & wasi.OFLAGS_EXCL) lookup = 0;
      handles[opened] = prepareToOpen(locate(context, fd, path, length, lookup), oflags, rights).open(
        rights,
        flags,
      );
      view.setUint32(result, opened, true);
    },
    path_create_directory(fd: number, path: number, length: number) {
      create(locate(context, fd, path, length), new Folder(root.disk));
    },
    path_filestat_get(fd: number, lookup: number, path: number, length: number, result: number) {
      const stat = existingNode(locate(context, fd, path, length, lookup)).stat();
      stat.write_bytes(memory.checked(result, FILESTAT_BYTES), result);
    },
    path_filestat_set_times(
      fd: number,
      lookup: number,
      path: number,
      length: number,
      accessed: bigint,
      modified: bigint,
      flags: number,
    ) {
      existingNode(locate(context, fd, path, length, lookup)).setTimes(accessed, modified, flags);
    },
    path_link(fd: number, lookup: number, path: number, length: number, ...to: [number, number, number]) {
      hardLink(locate(context, fd, path, length, lookup), locate(context, ...to));
    },
    path_rename(fd: number, path: number, length: number, ...to: [number, number, number]) {
      rename(locate(context, fd, path, length), locate(context, ...to));
    },
    path_symlink(target: number, targetLength: number, fd: number, path: number, length: number) {
      create(locate(context, fd, path, length), new Symlink(root.disk, memory.path(target, targetLength)));
    },
    path_readlink(
      fd: number,
      path: number,
      length: number,
      buffer: number,
      capacity: number,
      result: number,
    ) {
      const node = existingNode(locate(context, fd, path, length));
      if (!(node instanceof Symlink)) fail(wasi.ERRNO_INVAL);
      const target = node.target.subarray(0, capacity);
      memory.bytes(buffer, capacity).set(target);
      memory.setWord(result, target.length);
    },
    path_remove_directory: (fd: number, path: number, length: number) =>
      removeFolder(locate(context, fd, path, length)),
    path_unlink_file: (fd: number, path: number, length: number) =>
      removeFile(locate(context, fd, path, length)),
  };
}
