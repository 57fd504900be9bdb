import type { Identity } from '../descriptor.ts';

export const IDENTITY: Identity = {
  wheelHashes: [
    '6eb9d4d759b292c83810dbee2e9e8e3fbfbf01d864e6e9811bae711fd74e1c2f',
    '7994b27f3cbfcedea43f9b7552e38b45857bdf0e9a45065474092dd74e7048cf',
    '7b880229c41e822c0388318de89dffe034a146ce44a7342b7e74b167329a67b9',
    'eae7d46746b8e80a4d1a8369b09f7a6aace973ee39207b1b63cfb6bb086e84dc',
    'e4f7e089a44d5ce34181853a90cdb8456e63c6640f5d44b844a117055326c375',
    'f9e13d3e3778a850acf20115b0193a9ae0569c5ca2f71c8e690c4110746b6993',
  ],
  archiveName: (arch, os) => `zig-${arch}-${os}`,
  introduced: [
    /\.@"(?:struct|fn|enum|union|opaque)"/,
    /\b(?:DebugAllocator|smp_allocator|FullPanic)\b/,
    /= \.(?:empty|init)\b/,
    /@(?:branchHint|FieldType)\b/,
    /\bcontinue :\w+ [^;]/,
    /\bstd\.zon\b/,
    /\bcallconv\(\.c\)/,
    /\bThread\.sleep\b/,
  ],
  dropped: [
    /@(?:setCold|fence|setAlignStack)\b/,
    /\)\.(?:Struct|Pointer|ErrorUnion|ErrorSet|Fn|Enum|Union|Optional|Int|Array)\b/,
    /\bstd\.rand\b/,
    /\bpopOrNull\b/,
    /\bmem\.(?:split\(|tokenize\(|page_size\b)/,
  ],
};
