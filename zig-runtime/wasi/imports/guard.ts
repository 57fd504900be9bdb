import { wasi } from '@bjorn3/browser_wasi_shim';
import { errnoOf } from '../errno.ts';
import { FILESTAT_BYTES } from '../files/disk-node.ts';
import type { GuestMemory } from '../guest-memory.ts';
import type { Imports } from './context.ts';

/** What a pointer leads to: so many bytes, or as many as the next argument says. */
type Pointee = number | 'buffer';

/** The pointers, by position, of the functions that are left to the shim, which checks none. */
const POINTERS: Record<string, Record<number, Pointee>> = {
  fd_fdstat_get: { 1: 24 },
  fd_filestat_get: { 1: FILESTAT_BYTES },
  fd_prestat_dir_name: { 1: 'buffer' },
  fd_readdir: { 1: 'buffer' },
  fd_seek: { 3: 8 },
  fd_tell: { 1: 8 },
};

/** Makes each function take unsigned arguments, and answer a bad pointer or a failure with an errno. */
export function guardImports(imports: Imports, memory: GuestMemory): Imports {
  const guard = (name: string, call: Imports[string]): Imports[string] => {
    const pointers = Object.entries(POINTERS[name] ?? {}).map(([index, to]) => ({
      index: Number(index),
      to,
    }));
    return (...signed: (number | bigint)[]) => {
      // An i32 arrives signed, so an address above 2 GiB would be negative.
      const args = signed.map((arg) => (typeof arg === 'number' ? arg >>> 0 : arg)) as never[];
      try {
        for (const { index, to } of pointers) {
          memory.checked(args[index]!, to === 'buffer' ? args[index + 1]! : to);
        }
        return call(...args) ?? wasi.ERRNO_SUCCESS;
      } catch (thrown) {
        return errnoOf(thrown);
      }
    };
  };
  return Object.fromEntries(Object.entries(imports).map(([name, call]) => [name, guard(name, call)]));
}
