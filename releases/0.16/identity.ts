import type { Identity } from '../descriptor.ts';

export const IDENTITY: Identity = {
  wheelHashes: [
    '9fcda73f62b851dd72a54b710ad40a209896db14cfb13649e62191243556342b',
    'e27d409812b11e0fb89ed0200cf2e55b6464d43f9461553104e4a4f9a94a1fd5',
    '18e14f6b25678d7b7c65708c82501ee6090fe39ed5c783477d56267af1fa5629',
    'b61e5413c49508d9d62e5dcea543e3af491594154d74a00ff52f84ed508260cc',
    '089a16a4eb5a2f45151993342f8fabad24ff1a0723dc146642895c29208a3939',
    'e44a5271f7b72f7980017bb615823ed52e765f96b6482d93a2fd338cd53101bf',
  ],
  archiveName: (arch, os) => `zig-${arch}-${os}`,
  introduced: [
    /\bprocess\.Init\b/,
    /\bIo\.(?:File|Dir|Threaded|Clock|Mutex|Group|Queue|net)\b/,
    /\btesting\.io\b/,
    /@(?:Int|Struct|Enum|Union|Pointer|Tuple|EnumLiteral)\(/,
    /\bmem\.find/,
  ],
  dropped: [
    /\bfs\.(?:cwd|File|Dir)\b/,
    /\bGeneralPurposeAllocator\b/,
    /@Type\(/,
    /\bprocess\.(?:args(?:Alloc|WithAllocator)?|getEnv\w+)\(/,
    /\bstd\.(?:io|net)\b/,
    /\btime\.(?:Timer|Instant|\w{0,5}[tT]imestamp)\b/,
    /\bThread\.(?:Mutex|Pool|sleep|WaitGroup|Condition)\b/,
    /\bcrypto\.random\b/,
  ],
};
