import type { Descriptor } from '../descriptor.ts';
import { BEFORE_IO } from '../shared/before-io/descriptor.ts';
import { hintsBeforeInit } from '../shared/before-io/hints.ts';
import { patchesWith } from '../shared/before-io/patches.ts';
import { NO_WEB_SERVER } from '../shared/patches-build.ts';
import { safetyPanicPatches, NUMBER_PATCHES } from '../shared/patches-prebuilt.ts';
import { MERGED_CONSTANTS, STD_NET_PATCHES } from '../shared/patches-sockets.ts';
import { IO_RULES } from './hints.ts';
import { IDENTITY } from './identity.ts';
import { PREBUILT } from './prebuilt.ts';

export const toolchain: Descriptor = {
  ...BEFORE_IO,
  ...IDENTITY,
  hints: hintsBeforeInit('0.15', IO_RULES),
  patches: [
    ...patchesWith('writer'),
    ...safetyPanicPatches('sliceCastLenRemainder'),
    ...NUMBER_PATCHES,
    ...MERGED_CONSTANTS,
    ...STD_NET_PATCHES,
    NO_WEB_SERVER,
  ],
  prebuilt: PREBUILT,
};
