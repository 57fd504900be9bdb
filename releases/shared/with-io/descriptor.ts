// What the releases that have `std.Io.Threaded` share.
import type { SharedDescriptor } from '../../descriptor.ts';
import { EXTERNAL_DEBUG_IO, NO_START, PANIC_AS_NAMESPACE } from '../assembly-stubs.ts';
import { TARGET_NOTICES } from '../hints/target-notices.ts';
import { LIBC_PATCHES, PTHREAD_CLOCK_PATCHES } from '../patches-libc.ts';
import { PREBUILT } from './prebuilt.ts';
import { warmUpSource } from './warm-up.ts';

export const WITH_IO: SharedDescriptor = {
  sharedZig: ['with-io'],
  libcPatches: [...LIBC_PATCHES, ...PTHREAD_CLOCK_PATCHES],
  returnError: { name: 'builtin.returnError', file: 'std/builtin.zig' },
  flags: { always: ['-j1'], withoutC: ['-fno-ubsan-rt'], prebuiltForC: ['-fubsan-rt'] },
  notices: TARGET_NOTICES,
  libcRoot: 'c.zig',
  buildsCTranslator: true,
  prebuilt: PREBUILT,
  warmUpSource,
  assemblyStubs: { ...EXTERNAL_DEBUG_IO, ...NO_START, ...PANIC_AS_NAMESPACE },
};
