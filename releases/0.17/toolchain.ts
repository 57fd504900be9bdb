import type { Descriptor } from '../descriptor.ts';
import { WITH_IO } from '../shared/with-io/descriptor.ts';
import { PREBUILT } from '../shared/with-io/prebuilt.ts';
import { HINT_RULES } from './hints/index.ts';
import { IDENTITY } from './identity.ts';
import { PATCHES, WIDE_RUNTIME_PATCHES } from './patches.ts';

export const toolchain: Descriptor = {
  ...WITH_IO,
  ...IDENTITY,
  hints: HINT_RULES,
  patches: PATCHES,
  wideRuntimePatches: WIDE_RUNTIME_PATCHES,
  returnError: { name: 'lang.returnError', file: 'std/lang.zig' },
  prebuilt: {
    ...PREBUILT,
    functions: {
      ...PREBUILT.functions,
      'std/Io/Threaded.zig': ['init', 'deinit', 'mutexLock', 'mutexLockUncancelable', 'mutexUnlock'],
      'std/testing.zig': ['failPrintIndicatorLine', 'failPrintWithVisibleNewlines'],
    },
  },
};
