import type { Descriptor } from '../descriptor.ts';
import { PREBUILT } from '../shared/any-writer/prebuilt.ts';
import { NO_START, PANIC_AS_FUNCTION } from '../shared/assembly-stubs.ts';
import { BEFORE_IO } from '../shared/before-io/descriptor.ts';
import { hintsBeforeInit } from '../shared/before-io/hints.ts';
import { TRACE_FUNCTIONS } from '../shared/before-io/prebuilt.ts';
import { IDENTITY } from './identity.ts';
import { PATCHES } from './patches.ts';

export const toolchain: Descriptor = {
  ...BEFORE_IO,
  ...IDENTITY,
  hints: hintsBeforeInit('0.13'),
  sharedZig: ['any-writer'],
  patches: PATCHES,
  writesMultihashes: true,
  prebuilt: {
    ...PREBUILT,
    functions: {
      ...PREBUILT.functions,
      'std/builtin.zig': ['panicOutOfBounds', 'panicStartGreaterThanEnd'],
      'std/debug.zig': ['panicImpl', ...TRACE_FUNCTIONS],
    },
  },
  flags: { always: [], withoutC: [], prebuiltForC: [] },
  assemblyStubs: { ...NO_START, ...PANIC_AS_FUNCTION },
};
