import { inFile, reportLeaks, RETURN_ADDRESS, type Patch } from '../../patch.ts';
import { STEPS_WITHOUT_FUNCTIONS } from '../patches-build.ts';
import {
  arenaPatch,
  debugAllocatorPatches,
  MESSAGE_PATCHES,
  SANITIZER_PATCHES,
  safetyPanicPatches,
  vtableOr,
  NUMBER_PATCHES,
} from '../patches-prebuilt.ts';
import { IO_NET_PATCHES } from '../patches-sockets.ts';
import { SHARED_PATCHES } from '../patches.ts';
import { SYSTEM_PATCHES } from './patches-system.ts';
import { THREAD_PATCHES } from './patches-threads.ts';

const PREBUILT = 'zigpen.prebuilt.active';

export const PATCHES: Patch[] = [
  ...SHARED_PATCHES,
  ...STEPS_WITHOUT_FUNCTIONS,
  ...THREAD_PATCHES,
  ...SYSTEM_PATCHES,
  ...IO_NET_PATCHES,
  ...MESSAGE_PATCHES,
  ...NUMBER_PATCHES,
  ...safetyPanicPatches('sliceCastLenRemainder'),
  ...debugAllocatorPatches('std/heap/debug_allocator.zig', 'DebugAllocator'),
  arenaPatch('std/heap/ArenaAllocator.zig'),
  ...inFile('std/debug.zig', [
    {
      find: 'if (!std.options.allow_stack_tracing) return empty_trace;',
      append:
        'if (true) { const len = zigpen.stack.capture(options.first_address, addr_buf); return .{ .return_addresses = addr_buf[0..len], .skipped = if (len == addr_buf.len) .unknown else .none }; }',
    },
    {
      find: 'pub noinline fn writeCurrentStackTrace(',
      append:
        'if (std.options.allow_stack_tracing) return zigpen.stack.writeCurrent(options.first_address, t.writer, "(empty stack trace)\\n");',
    },
    // The host describes frames, so tracing needs neither debug info nor memory for it.
    { find: 'getSelfDebugInfo()', within: 'fn writeTrace(', replace: 'if (true) {} else getSelfDebugInfo()' },
    {
      find: 'std.heap.ArenaAllocator = .init(getDebugInfoAllocator());',
      within: 'fn writeTrace(',
      replace: 'u0 = 0;',
    },
    { find: 'defer text_arena.deinit();', within: 'fn writeTrace(', replace: '' },
    {
      find: 'for (addresses) |addr| {',
      append: 'if (true) { try zigpen.stack.writeFrame(addr, writer); continue; }',
    },
    {
      find: 'panic_stage = 1;',
      within: 'pub fn defaultPanic(',
      append: 'zigpen.report.panicked(msg, first_trace_addr orelse zigpen.retAddr(), @errorReturnTrace());',
    },
  ]),
  ...inFile('std/start.zig', [
    { find: 'std.process.fatal(', replace: 'zigpen.instances.fatal(' },
    {
      find: 'use_debug_allocator = !is_wasm and switch',
      replace: 'use_debug_allocator = builtin.mode == .Debug and switch',
    },
    // The prebuilt object makes `Init`. The call of `main` stays where traces show it.
    {
      find: 'const arena_backing_allocator = ',
      append: `const made = if (${PREBUILT}) zigpen.start_up.get("beforeMain")(gpa, args, environ); defer if (${PREBUILT}) zigpen.start_up.get("afterMain")();`,
    },
    { find: 'var threaded: std.Io.Threaded = .init(', replace: 'var threaded = std.Io.Threaded.init(' },
    ...['arena_allocator', 'threaded', 'environ_map'].flatMap((name) => [
      { find: `var ${name} = `, replace: `var ${name} = if (!${PREBUILT}) ` },
      { find: `defer ${name}.`, replace: `defer if (!${PREBUILT}) ${name}.` },
    ]),
    { find: 'const preopens = ', replace: `const preopens = if (!${PREBUILT}) ` },
    {
      find: '    return wrapMain(root.main(.{',
      replace: `    return wrapMain(root.main(if (${PREBUILT}) made.* else .{`,
    },
    { find: 'if (is_wasm) gpa else std.heap.page_allocator', replace: 'std.heap.page_allocator' },
    {
      find: 'const unwrapped_result = result catch |err| {',
      append: 'zigpen.report.errorReturned(err, @errorReturnTrace());',
    },
  ]),
  ...inFile('std/process.zig', [
    {
      find: '.uefi, .wasi, .emscripten, .cuda, .amdhsa',
      replace: '.wasi => zigpen.report.aborted(), .uefi',
    },
  ]),
  // Natively `init.preopens` names only the standard streams, and needs no hash map in every artifact.
  ...inFile('std/process/Preopens.zig', [{ find: 'builtin.os.tag', replace: '.linux' }]),
  ...inFile('std/heap.zig', [
    {
      find: 'else if (builtin.target.cpu.arch.isWasm()) .{',
      replace: `else if (true) .{ .ptr = undefined, .vtable = ${vtableOr('page_allocator', 'zigpen.page_allocator.vtable')} } else if (false) .{`,
    },
  ]),
  ...inFile('std/heap/debug_allocator.zig', reportLeaks('leaks += 1;', 'stack_trace.return_addresses')),
  ...inFile('std/heap/ArenaAllocator.zig', [RETURN_ADDRESS]),
  ...SANITIZER_PATCHES,
  ...inFile('std/Io/Writer.zig', [RETURN_ADDRESS]),
  // Zig would compile its part of libc into every program. We build it once, with this file as the root.
  { file: 'c.zig', find: '_ = @import("c/', replace: 'if (@import("root") == @This()) _ = @import("c/' },
  ...inFile('std/Io/Threaded.zig', [
    RETURN_ADDRESS,
    {
      find: '.vtable = &.{',
      replace: '.vtable = if (zigpen.prebuilt.active) zigpen.prebuilt.variable(Io.VTable, "io") else &.{',
    },
    {
      find: '@panic("TODO implement dirSetTimestamps wasi");',
      replace: 'return zigpen.files.setTimestamps(dir, sub_path, options);',
    },
    // Our host answers ISDIR for a folder, so BADF means what it does on Linux.
    ...['fn fileReadStreamingPosix(', 'fn fileReadPositionalPosix('].flatMap((within) => [
      {
        find: '.BADF => return syscall.fail(error.IsDir)',
        within,
        replace: '.BADF => return syscall.fail(error.NotOpenForReading)',
      },
      { find: 'if (native_os == .wasi) return error.IsDir;', within, replace: '' },
    ]),
    {
      find: 'pub const global_single_threaded: *Threaded = ',
      replace:
        'pub const global_single_threaded: *Threaded = if (zigpen.prebuilt.active) zigpen.prebuilt.variable(Threaded, "global_io") else ',
    },
  ]),
];
