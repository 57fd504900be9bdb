import type { Descriptor } from '../descriptor.ts';
import { FORMAT_PATCHES, PREBUILT } from '../shared/any-writer/prebuilt.ts';
import { BEFORE_IO } from '../shared/before-io/descriptor.ts';
import { hintsBeforeInit } from '../shared/before-io/hints.ts';
import { patchesWith } from '../shared/before-io/patches.ts';
import { safetyPanicPatches } from '../shared/patches-prebuilt.ts';
import { MERGED_CONSTANTS, STD_NET_PATCHES } from '../shared/patches-sockets.ts';
import { IDENTITY } from './identity.ts';

export const toolchain: Descriptor = {
  ...BEFORE_IO,
  ...IDENTITY,
  hints: hintsBeforeInit('0.14'),
  sharedZig: ['any-writer'],
  patches: [
    ...patchesWith('out_stream'),
    ...safetyPanicPatches(),
    ...FORMAT_PATCHES,
    ...MERGED_CONSTANTS,
    ...STD_NET_PATCHES,
  ],
  prebuilt: PREBUILT,
  trapsInObjects: true,
};
