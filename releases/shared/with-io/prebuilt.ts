import type { Prebuilt } from '../../descriptor.ts';
import { LINES_ONLY, STREAM_FUNCTIONS } from '../prebuilt.ts';

/**
 * Functions that a program calls in the prebuilt object in place of compiling them. Each is the top
 * of a large tree of code that most programs reach, is not generic, and names its error set. A
 * leak's trace has few frames, so none outside `Writer` may allocate for the program: its frames are lost.
 */
const functions: Prebuilt['functions'] = {
  'std/debug.zig': [
    'defaultPanic',
    'lockStderr',
    'captureCurrentStackTrace',
    'writeCurrentStackTrace',
    'writeTrace',
    'dumpErrorReturnTrace',
  ],
  'std/Io/Threaded.zig': ['init', 'deinit', 'mutexLock', 'mutexUnlock'],
  'std/Io/Terminal.zig': ['setColor'],
  ...STREAM_FUNCTIONS,
  'std/Io/File.zig': ['reader', 'writer', 'writeStreamingAll'],
  'std/Io/File/Writer.zig': ['drain', 'sendFile'],
  'std/Io/File/Reader.zig': ['stream', 'discard', 'readVec'],
  'std/heap/ArenaAllocator.zig': ['deinit'],
  'std/process/Environ.zig': ['createMap', 'Map.deinit', 'Map.get'],
  'std/posix.zig': ['unexpectedErrno'],
  'std/testing.zig': ['printIndicatorLine', 'printWithVisibleNewlines'],
};

const irEdits: Prebuilt['irEdits'] = [
  [/^(attributes #\d+ = \{)(?=.*"target-cpu")/gm, '$1 minsize optsize'],
  // The post-link step needs this function as it is, and a line for each call of it.
  [/^define internal (fastcc void @\w+\.returnError\()/gm, 'define weak hidden $1'],
  [/^(attributes #\d+ = \{) noinline \}/gm, '$1 noinline nomerge }'],
  // It also reads from its line which slot of a vtable an indirect call takes.
  [/^(.* call fastcc .*? %\d+\(.*\))(, !dbg )/gm, '$1 nomerge$2'],
  // A leak's trace often passes through these, and has room for only a few frames: they must all count.
  [
    /^(define internal fastcc .* @Io\.Writer\.(?:write|writeAll|writeByte|writeSplat|writeSplatAll|splat\w+|align\w+|printIntAny\w+|printFloat\w+|Allocating\.(?:drain|growingRebase|ensure\w+))\(.* unnamed_addr)/gm,
    '$1 noinline',
  ],
  ...LINES_ONLY,
];

/** LLVM's wasm back end merges equal calls whatever they are marked, unless it is told not to at all. */
const clangFlags = ['-Oz', '-mllvm', '-enable-tail-merge=false'];

const uncheckedFiles = [
  'std/array_hash_map.zig',
  'std/debug.zig',
  'std/hash_map.zig',
  'std/Io/Threaded.zig',
  'std/multi_array_list.zig',
  'std/process/Environ.zig',
];

export const PREBUILT: Prebuilt = {
  functions,
  irEdits,
  clangFlags,
  framesKeptIn: 'std/Io/Writer.zig',
  uncheckedFiles,
};
