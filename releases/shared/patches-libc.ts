import { inFile, type Patch } from '../patch.ts';

export const LIBC_HEADERS = 'libc/include/wasm-wasi-musl';
const TIME = 'libc/wasi/libc-bottom-half/cloudlibc/src/libc/time';

const header = (name: string, replacements: Record<string, string>): Patch[] =>
  Object.entries(replacements).map(([find, replace]) => ({ file: `${LIBC_HEADERS}/${name}`, find, replace }));

/** wasi-libc refuses wasm64, though little in it depends on the width. */
const WIDTH_PATCHES: Patch[] = [
  ...header('wasi/api.h', {
    '#ifndef __wasm32__': '#if 0',
    '_Static_assert(': '_Static_assert(sizeof(void *) == 8 || ',
  }),
  ...header('bits/stdint.h', {
    'INTPTR_MIN      INT32_MIN': 'INTPTR_MIN      (-1 - __INTPTR_MAX__)',
    'INTPTR_MAX      INT32_MAX': 'INTPTR_MAX      __INTPTR_MAX__',
    'UINTPTR_MAX     UINT32_MAX': 'UINTPTR_MAX     __UINTPTR_MAX__',
    'PTRDIFF_MIN     INT32_MIN': 'PTRDIFF_MIN     (-1 - __PTRDIFF_MAX__)',
    'PTRDIFF_MAX     INT32_MAX': 'PTRDIFF_MAX     __PTRDIFF_MAX__',
    'SIZE_MAX        UINT32_MAX': 'SIZE_MAX        __SIZE_MAX__',
  }),
  {
    file: 'libc/wasi/libc-top-half/musl/arch/wasm32/atomic_arch.h',
    find: '#define a_crash()',
    replace: '#define a_cas_p(p, t, s) a_cas((void *volatile *)(p), t, s)\n#define a_crash()',
  },
];

/** wasi-libc names a clock by a pointer. Zig's std, like Linux, passes a number. */
const CLOCK_PATCHES: Patch[] = [
  ...header('__typedef_clockid_t.h', { 'const struct __clockid *clockid_t': 'int clockid_t' }),
  ...header('__header_time.h', {
    '(&_CLOCK_MONOTONIC)': '1',
    '(&_CLOCK_REALTIME)': '0\n#define CLOCK_PROCESS_CPUTIME_ID 2\n#define CLOCK_THREAD_CPUTIME_ID 3',
  }),
  ...['gettime', 'getres', 'nanosleep'].map((name) => ({
    file: `${TIME}/clock_${name}.c`,
    find: 'clock_id->id',
    replace: 'clock_id',
  })),
];

/** For building libc, and for the headers that programs see. */
export const LIBC_PATCHES: Patch[] = [...WIDTH_PATCHES, ...CLOCK_PATCHES];

/** For the releases whose libc has stubs of pthreads. */
export const PTHREAD_CLOCK_PATCHES: Patch[] = inFile(
  'libc/wasi/libc-top-half/musl/src/thread/pthread_condattr_setclock.c',
  [{ find: 'clk->id', replace: 'clk' }],
);

const hidden = (reason: string): string =>
  `#ifdef __wasilibc_unmodified_upstream /* WASI has no ${reason} */`;

/** Only for the headers that programs see. Most declare what libc/extras.c defines. */
export const HEADER_PATCHES: Patch[] = [
  // As on Linux, and as the formats of inttypes.h assume.
  ...header('bits/alltypes.h', {
    '#define _Int64 long long':
      '#define _Int64 long long\n#ifdef __wasm64__\n#define _Exact64 long\n#else\n#define _Exact64 long long\n#endif',
    'signed _Int64   int': 'signed _Exact64 int',
    'unsigned _Int64 uint': 'unsigned _Exact64 uint',
    'unsigned _Int64 u_int': 'unsigned _Exact64 u_int',
  }),
  ...header('bits/signal.h', { '#ifdef _WASI_EMULATED_SIGNAL': '#if 1' }),
  ...header('sys/mman.h', { '#ifndef _WASI_EMULATED_MMAN': '#if 0' }),
  ...header('time.h', { 'defined(_WASI_EMULATED_PROCESS_CLOCKS)': '1' }),
  ...header('__header_time.h', { '((clock_t)1000000000)': '((clock_t)1000000)' }),
  ...header('unistd.h', { 'defined(_WASI_EMULATED_GETPID)': '1' }),
  ...header('stdlib.h', { [hidden('temp directories')]: '#if 1' }),
  ...header('stdio.h', {
    [hidden('temp directories')]: '#if 1',
    [hidden('popen')]: '#if 1',
    'defined(_REENTRANT)': '1',
  }),
  // Their messages advise flags, which a program here cannot give.
  ...['sys/times.h', 'sys/resource.h'].flatMap((name) =>
    header(name, {
      '#ifndef _WASI_EMULATED_PROCESS_CLOCKS': `#error "<${name}> is not available here. For CPU time, use clock() or clock_gettime()."\n#if 0`,
    }),
  ),
];

/** Clang's flags for `setjmp` and `longjmp`. They change only the functions that call those. */
export const SETJMP_FLAGS = [
  ...['-mexception-handling', '-Xclang', '-target-feature', '-Xclang', '+exception-handling'],
  ...['-mllvm', '-wasm-enable-sjlj'],
];
