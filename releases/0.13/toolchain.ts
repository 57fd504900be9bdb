import { PREBUILT } from '../0.14/prebuilt.ts';
import { toolchain as base } from '../0.14/toolchain.ts';
import { hintsBeforeInit } from '../0.15/hints/index.ts';
import type { Descriptor } from '../descriptor.ts';
import { NO_START, PANIC_AS_FUNCTION } from '../shared/assembly-stubs.ts';
import { IDENTITY } from './identity.ts';
import { PATCHES } from './patches.ts';

export const toolchain: Descriptor = {
  ...base,
  ...IDENTITY,
  hints: hintsBeforeInit('0.13'),
  zigFolders: [...base.zigFolders, '0.13'],
  patches: PATCHES,
  writesMultihashes: true,
  prebuilt: {
    ...PREBUILT,
    functions: {
      ...PREBUILT.functions,
      'std/builtin.zig': ['panicOutOfBounds', 'panicStartGreaterThanEnd'],
      'std/debug.zig': ['panicImpl', 'dumpStackTrace', 'dumpCurrentStackTrace', 'captureStackTrace'],
    },
  },
  flags: { always: [], withoutC: [], prebuiltForC: [] },
  assemblyStubs: { ...NO_START, ...PANIC_AS_FUNCTION },
};
