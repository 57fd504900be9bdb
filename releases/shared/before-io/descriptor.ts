// What the releases before `std.Io.Threaded` share.
import type { SharedDescriptor } from '../../descriptor.ts';
import { NO_START, PANIC_AS_NAMESPACE } from '../assembly-stubs.ts';

export const BEFORE_IO: SharedDescriptor = {
  sharedZig: [],
  returnError: { name: 'builtin.returnError', file: 'std/builtin.zig' },
  hidesInlineFunctions: true,
  flags: { always: ['-j1'], withoutC: ['-fno-ubsan-rt'], prebuiltForC: ['-fubsan-rt'] },
  notices: [],
  assemblyStubs: { ...NO_START, ...PANIC_AS_NAMESPACE },
};
