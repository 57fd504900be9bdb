// What the prebuilt objects of several releases have in common.
import type { Prebuilt } from '../descriptor.ts';

export const STREAM_FUNCTIONS: Prebuilt['functions'] = {
  'std/Io/Writer.zig': [
    'writeAll',
    'writeByte',
    'alignBuffer',
    'alignBufferOptions',
    'defaultFlush',
    'defaultRebase',
    'fixedDrain',
    'Allocating.drain',
    'Allocating.sendFile',
    'Allocating.growingRebase',
  ],
  'std/Io/Reader.zig': [
    'defaultDiscard',
    'defaultReadVec',
    'defaultRebase',
    'peekDelimiterInclusive',
    'takeDelimiter',
  ],
};

/** Of the debug information, only lines and function names are used. */
export const LINES_ONLY: Prebuilt['irEdits'] = [
  [
    /emissionKind: FullDebug, enums: !\d+, globals: !\d+/g,
    'emissionKind: LineTablesOnly, nameTableKind: None',
  ],
  [/^ +(?:#dbg_|(?:tail )?call void @llvm\.dbg\.).*\n/gm, ''],
];
