import { wasi } from '@bjorn3/browser_wasi_shim';
import type { Clocks } from '../clocks.ts';
import { fail } from '../errno.ts';
import type { Folder } from '../files/folder.ts';
import type { Handle } from '../files/handle.ts';
import type { GuestMemory } from '../guest-memory.ts';

/** The state of one run. */
export interface Context {
  memory: GuestMemory;
  clocks: Clocks;
  root: Folder;
  /** By descriptor. The shim's own imports use the same array. */
  handles: (Handle | undefined)[];
}

/** WASI functions by name. One that returns nothing has succeeded. */
export type Imports = Record<string, (...args: never[]) => unknown>;

export const handleOf = ({ handles }: Context, fd: number): Handle => handles[fd] ?? fail(wasi.ERRNO_BADF);

/** The usual `ulimit -n`. */
export const MAX_HANDLES = 1024;

/** The lowest, as on POSIX. */
export function freeDescriptor({ handles }: Context): number {
  const closed = handles.indexOf(undefined);
  if (closed >= 0) return closed;
  return handles.length < MAX_HANDLES ? handles.length : fail(wasi.ERRNO_MFILE);
}
