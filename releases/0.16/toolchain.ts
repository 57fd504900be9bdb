import type { Descriptor } from '../descriptor.ts';
import { HINT_RULES } from '../shared/hints/index.ts';
import { WITH_IO } from '../shared/with-io/descriptor.ts';
import { PATCHES } from '../shared/with-io/patches.ts';
import { IDENTITY } from './identity.ts';

export const toolchain: Descriptor = {
  ...WITH_IO,
  ...IDENTITY,
  hints: HINT_RULES,
  patches: PATCHES,
  dropsShiftChecks: true,
};
