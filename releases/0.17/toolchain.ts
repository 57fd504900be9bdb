import { PREBUILT } from '../0.16/prebuilt.ts';
import { toolchain as base } from '../0.16/toolchain.ts';
import type { Descriptor } from '../descriptor.ts';
import { HINT_RULES } from './hints/index.ts';
import { IDENTITY } from './identity.ts';
import { PATCHES, WIDE_RUNTIME_PATCHES } from './patches.ts';

export const toolchain: Descriptor = {
  ...base,
  ...IDENTITY,
  hints: HINT_RULES,
  zigFolders: [...base.zigFolders, '0.17'],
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
