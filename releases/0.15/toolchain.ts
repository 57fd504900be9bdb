import type { Descriptor } from '../descriptor.ts';
import { NO_START, PANIC_AS_NAMESPACE } from '../shared/assembly-stubs.ts';
import { HINT_RULES } from './hints/index.ts';
import { NO_WEB_SERVER } from '../shared/patches-build.ts';
import { safetyPanicPatches, NUMBER_PATCHES } from '../shared/patches-prebuilt.ts';
import { IDENTITY } from './identity.ts';
import { patchesWith } from './patches.ts';
import { PREBUILT } from './prebuilt.ts';

export const toolchain: Descriptor = {
  ...IDENTITY,
  zigFolders: ['shared'],
  patches: [
    ...patchesWith('writer'),
    ...safetyPanicPatches('sliceCastLenRemainder'),
    ...NUMBER_PATCHES,
    NO_WEB_SERVER,
  ],
  prebuilt: PREBUILT,
  returnError: { name: 'builtin.returnError', file: 'std/builtin.zig' },
  hidesInlineFunctions: true,
  flags: { always: ['-j1'], withoutC: ['-fno-ubsan-rt'], prebuiltForC: ['-fubsan-rt'] },
  hints: HINT_RULES,
  notices: [],
  assemblyStubs: { ...NO_START, ...PANIC_AS_NAMESPACE },
};
