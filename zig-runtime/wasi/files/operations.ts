// What the path functions do once their paths are resolved, with the errors that Linux gives.
import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import type { DiskNode } from './disk-node.ts';
import { Folder } from './folder.ts';
import { WRITE } from './handle.ts';
import { RegularFile } from './regular-file.ts';
import { existingNode, type Place } from './resolve-path.ts';

const isDots = ({ name }: Place): boolean => name === '.' || name === '..';

/** Gives `node` a name that nothing has yet. */
export function create<Node extends DiskNode>(place: Place, node: Node): Node {
  if (place.node) fail(wasi.ERRNO_EXIST);
  if (place.mustBeFolder && !(node instanceof Folder)) fail(wasi.ERRNO_NOENT);
  return place.folder.link(place.name, node);
}

/** Finds, creates or truncates the node that `path_open` is to open. */
export function prepareToOpen(place: Place, oflags: number, rights: bigint): DiskNode {
  const creates = oflags & wasi.OFLAGS_CREAT;
  const truncates = oflags & wasi.OFLAGS_TRUNC;
  if (creates) {
    if (oflags & wasi.OFLAGS_DIRECTORY) fail(wasi.ERRNO_INVAL);
    if (place.mustBeFolder) fail(wasi.ERRNO_ISDIR);
    if (!place.node || oflags & wasi.OFLAGS_EXCL) return create(place, new RegularFile(place.folder.disk));
  }
  const node = existingNode(place);
  if (node instanceof Folder) {
    if (creates || truncates || rights & WRITE) fail(wasi.ERRNO_ISDIR);
  } else if (oflags & wasi.OFLAGS_DIRECTORY) {
    fail(wasi.ERRNO_NOTDIR);
  }
  if (truncates && node instanceof RegularFile) node.resize(0);
  return node;
}

export function hardLink(from: Place, to: Place): void {
  const node = existingNode(from);
  if (node instanceof Folder && !to.node) fail(wasi.ERRNO_PERM);
  create(to, node);
}

export function removeFile(place: Place): void {
  if (existingNode(place) instanceof Folder) fail(wasi.ERRNO_ISDIR);
  place.folder.unlink(place.name);
}

export function removeFolder(place: Place): void {
  const node = existingNode(place);
  if (!(node instanceof Folder)) fail(wasi.ERRNO_NOTDIR);
  if (place.name === '.') fail(wasi.ERRNO_INVAL);
  if (place.name === '..' || !node.isEmpty) fail(wasi.ERRNO_NOTEMPTY);
  place.folder.unlink(place.name);
}

export function rename(from: Place, to: Place): void {
  if (isDots(from) || isDots(to)) fail(wasi.ERRNO_BUSY);
  const node = existingNode(from);
  if (to.mustBeFolder && !(node instanceof Folder)) fail(wasi.ERRNO_NOTDIR);
  if (node instanceof Folder && node.contains(to.folder)) fail(wasi.ERRNO_INVAL);
  if (to.node === node) return;
  if (to.node instanceof Folder) {
    if (to.node.contains(from.folder)) fail(wasi.ERRNO_NOTEMPTY);
    if (!(node instanceof Folder)) fail(wasi.ERRNO_ISDIR);
    if (!to.node.isEmpty) fail(wasi.ERRNO_NOTEMPTY);
  } else if (to.node && node instanceof Folder) {
    fail(wasi.ERRNO_NOTDIR);
  }
  to.folder.link(to.name, node);
  from.folder.unlink(from.name);
}
