import { inFile, reportLeaks, RETURN_ADDRESS, type Patch } from '../../patch.ts';
import { NO_PROGRAMS, STEPS_WITHOUT_FUNCTIONS } from '../patches-build.ts';
import {
  arenaPatch,
  debugAllocatorPatches,
  MESSAGE_PATCHES,
  SANITIZER_PATCHES,
  vtableOr,
} from '../patches-prebuilt.ts';
import { SHARED_PATCHES } from '../patches.ts';
import { SYSTEM_PATCHES } from './patches-system.ts';
import { ALLOCATOR_THREAD_PATCHES, THREAD_PATCHES } from './patches-threads.ts';

export const OWN_PAGE_ALLOCATOR = vtableOr('page_allocator', 'zigpen.page_allocator.vtable');

/** What the releases before `std.Io` share. `writer` is what they call the writer of a trace. */
export const tracePatches = (writer: string, isWasm: string): Patch[] => [
  ...SHARED_PATCHES,
  ...STEPS_WITHOUT_FUNCTIONS,
  ...NO_PROGRAMS,
  ...SYSTEM_PATCHES,
  ...THREAD_PATCHES,
  ...MESSAGE_PATCHES,
  arenaPatch('std/heap/arena_allocator.zig'),
  ...inFile('std/debug.zig', [
    // The host describes frames, so tracing needs no debug info.
    { find: 'pub fn getSelfDebugInfo()', append: 'if (true) return @ptrFromInt(64);' },
    { find: `if (${isWasm}) {`, replace: 'if (false) {' },
    {
      find: 'pub fn printSourceAtAddress(',
      append: `if (true) return zigpen.stack.writeFrame(address, ${writer});`,
    },
    { find: 'return_address - 1', within: 'pub fn writeStackTrace(', replace: 'return_address - 0' },
    {
      find: ') !void {',
      within: 'pub fn writeCurrentStackTrace(',
      append: `if (true) return zigpen.stack.writeCurrent(start_addr, ${writer}, "");`,
    },
    {
      find: 'pub fn captureStackTrace(',
      append:
        'if (true) { stack_trace.index = zigpen.stack.capture(first_address, stack_trace.instruction_addresses); return; }',
    },
  ]),
  ...inFile('std/start.zig', [
    {
      find: 'const result = root.main() catch |err| {',
      append: 'zigpen.report.errorReturned(err, @errorReturnTrace());',
    },
  ]),
  ...inFile('std/posix.zig', [
    { find: '.uefi, .wasi, .emscripten, .cuda, .amdhsa', replace: '.wasi => zigpen.report.aborted(), .uefi' },
  ]),
  ...inFile('std/heap/arena_allocator.zig', [RETURN_ADDRESS]),
];

export const leakPatches = (file: string): Patch[] => [
  ...debugAllocatorPatches(file, 'gpa'),
  ...inFile(file, [
    RETURN_ADDRESS,
    ...reportLeaks('leaks = true;', 'zigpen.report.recordedAddresses(&stack_trace)'),
  ]),
];

/** `writer` is as above. */
export const patchesWith = (writer: string): Patch[] => [
  ...tracePatches(writer, 'builtin.target.cpu.arch.isWasm()'),
  ...leakPatches('std/heap/debug_allocator.zig'),
  ...ALLOCATOR_THREAD_PATCHES,
  ...inFile('std/debug.zig', [
    {
      find: 'panic_stage = 1;',
      within: 'pub fn defaultPanic(',
      append: 'zigpen.report.panicked(msg, first_trace_addr orelse zigpen.retAddr(), @errorReturnTrace());',
    },
  ]),
  ...inFile('std/heap.zig', [
    {
      find: '&WasmAllocator.vtable',
      within: 'else if (builtin.target.cpu.arch.isWasm()) .{',
      replace: OWN_PAGE_ALLOCATOR,
    },
  ]),
  ...SANITIZER_PATCHES,
];
