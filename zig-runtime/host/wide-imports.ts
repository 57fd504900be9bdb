/**
 * The parameters, by position, that have 64 bits whatever the width of a `usize`. Every other one
 * that arrives as a bigint is a pointer or a size.
 */
const ALWAYS_WIDE: Record<string, number[]> = {
  clock_time_get: [1],
  fd_advise: [1, 2],
  fd_allocate: [1, 2],
  fd_fdstat_set_rights: [1, 2],
  fd_filestat_set_size: [1],
  fd_filestat_set_times: [1, 2],
  fd_pread: [3],
  fd_pwrite: [3],
  fd_readdir: [3],
  fd_seek: [1],
  path_filestat_set_times: [4, 5],
  path_open: [5, 6],
  futex_wait: [2],
};

/** A replay calls this at every step. */
const NEVER_WIDE = ['stopped'];

const PAST_MEMORY = 0xffff_ffff;

/** One with high bits set must lead outside the memory, and not wrap into it. */
function narrow(value: bigint): number {
  const number = Number(value);
  return number >= 0 && number < PAST_MEMORY ? number : PAST_MEMORY;
}

/** Lets a program with a 64-bit `usize` call functions that take pointers and sizes as numbers. */
export function widenImports(imports: WebAssembly.ModuleImports): WebAssembly.ModuleImports {
  const widen = (name: string, call: CallableFunction): WebAssembly.ImportValue => {
    const kept = ALWAYS_WIDE[name] ?? [];
    return (...args: (number | bigint)[]) => {
      for (let index = 0; index < args.length; index++) {
        const arg = args[index];
        if (typeof arg === 'bigint' && !kept.includes(index)) args[index] = narrow(arg);
      }
      return call(...args);
    };
  };
  return Object.fromEntries(
    Object.entries(imports).map(([name, call]) => [
      name,
      NEVER_WIDE.includes(name) ? call : widen(name, call as CallableFunction),
    ]),
  );
}
