import { patchesWith } from '../0.15/patches.ts';
import { toolchain as base } from '../0.15/toolchain.ts';
import { hintsBeforeInit } from '../0.15/hints/index.ts';
import type { Descriptor } from '../descriptor.ts';
import { safetyPanicPatches } from '../shared/patches-prebuilt.ts';
import { IDENTITY } from './identity.ts';
import { FORMAT_PATCHES, PREBUILT } from './prebuilt.ts';

export const toolchain: Descriptor = {
  ...base,
  ...IDENTITY,
  hints: hintsBeforeInit('0.14'),
  zigFolders: ['shared', '0.14'],
  patches: [...patchesWith('out_stream'), ...safetyPanicPatches(), ...FORMAT_PATCHES],
  prebuilt: PREBUILT,
};
