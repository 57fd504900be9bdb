import type { Identity } from '../descriptor.ts';

export const IDENTITY: Identity = {
  wheelHashes: [
    '3ce0c9f16547e5d61b32e0d226926e9a2552ef4b91fccf7ab5ea1a623a77824b',
    '5714a4d46f9246ba6180a0930e23df2bc8bc26e62b5fe0dc798b4afca1903308',
    'd1b00173b8a5bfbaccb255240b8c091bd523c13743178bc248355ec6484fced7',
    '5408ad3a6cb342fb4e4e2351a3725adfcae82eaadebe85fdbbdad9c0ac8b1e24',
    'b64b2aa936ebbfeecfbb2611df331a5474edebe1246b98c2f56d6ae4d58b71fc',
  ],
  archiveName: (arch, os) => `zig-${os}-${arch}`,
  introduced: [],
  dropped: [],
};
