// What the releases before `std.Io.Threaded` share.
import type { SharedDescriptor } from '../../descriptor.ts';
import { NO_START, PANIC_AS_NAMESPACE } from '../assembly-stubs.ts';
import { OS_NOTICE } from '../hints/target-notices.ts';
import { LIBC_PATCHES } from '../patches-libc.ts';

export const BEFORE_IO: SharedDescriptor = {
  sharedZig: [],
  libcPatches: LIBC_PATCHES,
  returnError: { name: 'builtin.returnError', file: 'std/builtin.zig' },
  dropsShiftChecks: true,
  hidesInlineFunctions: true,
  hasLossyDebugTypes: true,
  flags: { always: ['-j1'], withoutC: ['-fno-ubsan-rt'], prebuiltForC: ['-fubsan-rt'] },
  notices: [OS_NOTICE],
  assemblyStubs: { ...NO_START, ...PANIC_AS_NAMESPACE },
};
