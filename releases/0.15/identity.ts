import type { Identity } from '../descriptor.ts';

export const IDENTITY: Identity = {
  wheelHashes: [
    '806316453d1ede7174ed3fefb8e5348154629089c3bb5fe812dfd0e172fac130',
    'edc0aa60ec964a4cf462d40f68d7de242ddf37fd9a80f2afaee6397059463230',
    '47af4f85e3e59bd672126cc026d3a01b516cad24b9a9ea075abfe8532f4c6bc1',
    'acae2a9ce67ed249ad68d42c21bc73b5f9d51a33ba5ea42f609f78683e8d9bb7',
    'ca80dc9c70dbdfdd9ee51d000de3501a95d33d9782ab9ab9b56f700484ebcd83',
    'a81ebfc61e1b7aa43a33add23f93b98954d757434f894eb21bd40b176b6688aa',
  ],
  archiveName: (arch, os) => `zig-${arch}-${os}`,
  introduced: [
    /\bstd\.Io\b/,
    /\.interface\b/,
    /\bFile\.std(?:out|in|err)\(/,
    /\barray_list\.Managed\b/,
    /\.takeDelimiter/,
    /\bjson\.Stringify\b/,
  ],
  dropped: [
    /\bgetStd(?:Out|In|Err)\b/,
    /\busingnamespace\b/,
    /\bBoundedArray\b/,
    /\bArrayList\([^\n]{1,80}?\)\.init\(/,
    /\bbuffered(?:Writer|Reader)\(/,
    /\bjson\.stringify/,
    /\btime\.sleep\b/,
    /\bstd\.fifo\b/,
    /\bcallconv\(\.C\)/,
  ],
};
