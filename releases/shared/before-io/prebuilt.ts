import type { Prebuilt } from '../../descriptor.ts';
import { LINES_ONLY } from '../prebuilt.ts';

/** Of std/debug.zig. */
export const TRACE_FUNCTIONS = ['dumpStackTrace', 'dumpCurrentStackTrace', 'captureStackTrace'];

/** What the releases before `std.Io.Threaded` share. It is small enough to go unoptimized, and so keeps every frame. */
export const prebuiltWith = (functions: Prebuilt['functions']): Prebuilt => ({
  functions: {
    'std/debug.zig': ['defaultPanic', ...TRACE_FUNCTIONS],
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
