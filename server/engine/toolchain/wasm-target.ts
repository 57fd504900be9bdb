import type { Usize } from '../../../common/schema/program.ts';

/** The kinds of wasm that programs are compiled to. Objects link only with those of their own kind. */
export interface WasmTarget {
  usize: Usize;
  threads: boolean;
  libc: boolean;
}

export const PLAIN_TARGET: WasmTarget = { usize: 32, threads: false, libc: false };

export const targetTriple = ({ usize }: WasmTarget): string => `wasm${usize}-wasi`;

/** For the names of what is built for it. */
export const targetSuffix = ({ usize, threads, libc }: WasmTarget): string =>
  `${usize === 64 ? '-64' : ''}${threads ? '-threads' : ''}${libc ? '-libc' : ''}`;

/** Only for programs that ask, or the optimizer would use these everywhere, and older browsers lack them. */
export interface Extensions {
  usesTailCalls?: boolean;
  usesSimd?: boolean;
}

export function machineFlags(target: WasmTarget, { usesTailCalls, usesSimd }: Extensions = {}): string[] {
  const features = [
    ...(target.threads ? ['atomics', 'bulk_memory'] : []),
    ...(usesTailCalls ? ['tail_call'] : []),
    ...(usesSimd ? ['simd128'] : []),
  ];
  return [
    '-target',
    targetTriple(target),
    ...(features.length > 0 ? [`-mcpu=baseline+${features.join('+')}`] : []),
  ];
}

/** For code that is compiled against our library. The stock one cannot have threads. */
export const targetFlags = (target: WasmTarget, extensions?: Extensions): string[] => [
  ...machineFlags(target, extensions),
  ...(target.threads ? ['-fno-single-threaded'] : []),
];

/** The linker needs some maximum for a shared memory. The host sets the real one. */
const ANY_MAXIMUM = 2 ** 31;

/** The host sets up each thread's thread-local variables. */
export const THREAD_LINK_FLAGS = [
  '--shared-memory',
  `--max-memory=${ANY_MAXIMUM}`,
  ...['__wasm_init_tls', '__tls_size', '__tls_align'].map((symbol) => `--export=${symbol}`),
];
