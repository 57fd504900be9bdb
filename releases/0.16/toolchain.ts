import type { Descriptor } from '../descriptor.ts';
import { EXTERNAL_DEBUG_IO, NO_START, PANIC_AS_NAMESPACE } from '../shared/assembly-stubs.ts';
import { IDENTITY } from './identity.ts';
import { HINT_RULES } from './hints/index.ts';
import { TARGET_NOTICES } from './hints/target-notices.ts';
import { PATCHES } from './patches.ts';
import { PREBUILT } from './prebuilt.ts';
import { warmUpSource } from './warm-up.ts';

export const toolchain: Descriptor = {
  ...IDENTITY,
  zigFolders: ['shared', '0.16'],
  patches: PATCHES,
  returnError: { name: 'builtin.returnError', file: 'std/builtin.zig' },
  flags: { always: ['-j1'], withoutC: ['-fno-ubsan-rt'], prebuiltForC: ['-fubsan-rt'] },
  hints: HINT_RULES,
  notices: TARGET_NOTICES,
  libcRoot: 'c.zig',
  buildsCTranslator: true,
  prebuilt: PREBUILT,
  warmUpSource,
  assemblyStubs: { ...EXTERNAL_DEBUG_IO, ...NO_START, ...PANIC_AS_NAMESPACE },
};
