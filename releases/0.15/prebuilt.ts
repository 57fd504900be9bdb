import type { Prebuilt } from '../descriptor.ts';
import { LINES_ONLY, STREAM_FUNCTIONS } from '../shared/prebuilt.ts';

/** What the releases before `std.Io.Threaded` share. It is small enough to go unoptimized, and so keeps every frame. */
export const prebuiltWith = (functions: Prebuilt['functions']): Prebuilt => ({
  functions: {
    'std/debug.zig': ['defaultPanic', 'dumpStackTrace', 'dumpCurrentStackTrace', 'captureStackTrace'],
    'std/Progress.zig': ['lockStdErr', 'unlockStdErr'],
    'std/fs/File.zig': ['read', 'write', 'writeAll'],
    'std/heap/arena_allocator.zig': ['ArenaAllocator.deinit'],
    'std/posix.zig': ['unexpectedErrno'],
    'std/testing.zig': ['printIndicatorLine', 'printWithVisibleNewlines'],
    ...functions,
  },
  irEdits: LINES_ONLY,
  clangFlags: ['-O0'],
});

export const PREBUILT = prebuiltWith({
  'std/Progress.zig': ['lockStdErr', 'unlockStdErr', 'lockStderrWriter', 'unlockStderrWriter'],
  'std/fs/File.zig': [
    ...['read', 'write', 'writeAll'],
    ...['Reader.stream', 'Reader.readVec', 'Reader.discard', 'Writer.drain', 'Writer.sendFile'],
  ],
  ...STREAM_FUNCTIONS,
});
