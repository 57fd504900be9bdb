import type { Identity } from '../descriptor.ts';

export const IDENTITY: Identity = {
  wheelHashes: [
    'ea6cc5d87b033cf0aedfbc8f9549a908cae6c50ac31f1698188fa48a74524b54',
    'b7c5f02fccd40f89b999ee16a1f5ddced56e6182370f8affe494bcf8a28cf07e',
    '4e0b4b9c02b8d0d220e9948010f860b62ff11d96abb39762eca5fa2ef3f7bc97',
    '09953b6af7f64168b915180a42774f520f92d86ef6331b28e33915c7e1f0bb23',
    '69c3dfc3aff6a297ec4017aa904782c0e450eb988982d7f675d83edce27526fb',
    '27a8da5f8eaa0e76ebbc7c2594130ed4646c1101ada2ce0aa86fe580c74154b9',
  ],
  archiveName: (arch, os) => `zig-${arch}-${os}`,
  introduced: [
    /\b(?:SafeAllocator|BufferFirstAllocator)\b/,
    /@(?:backingInt|fromBackingInt|divCeil)\b/,
    /\bstd\.lang\b/,
    /\.addPassthruArgs\(/,
    /\.error_set\.error_names\b/,
    /\b(?:gpa|arena|allocator)\.print(?:Sentinel)?\(/,
    /"\.(?:field_names|field_types|decl_names|param_types)\b/,
  ],
  dropped: [/ \*\* /, /\berrdefer \|/, /@cImport\b/, /"\.(?:fields|decls|params)\b/],
};
