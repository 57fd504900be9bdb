import { EARLY_FINISH, STEPS_WITHOUT_FUNCTIONS } from '../shared/patches-build.ts';
import { PATCHES as BASE } from '../shared/with-io/patches.ts';
import { inFile, without, type Patch } from '../patch.ts';

const PREBUILT_LOG = 'comptime zigpen.prebuilt.provideAllocatorLog(.SafeAllocator);';

export const PATCHES: Patch[] = [
  ...without(
    BASE,
    'use_debug_allocator = !is_wasm and switch',
    ...STEPS_WITHOUT_FUNCTIONS.map(({ find }) => find),
  ),
  EARLY_FINISH,
  // Kept out of `operate`, so that the post-link step can drop them from a program with no sockets.
  ...['netRead', 'netWritePosix', 'netSendPosix', 'netReceivePosix'].map((name) => ({
    file: 'std/Io/Threaded.zig',
    find: `fn ${name}(`,
    before: 'noinline',
  })),
  ...inFile('std/start.zig', [
    // Natively the small and fast modes use an allocator that checks nothing, as the one for wasm is.
    {
      find: 'use_safe_allocator = !is_wasm and switch',
      replace: 'use_safe_allocator = (builtin.mode == .debug or builtin.mode == .safe) and switch',
    },
  ]),
  ...inFile('std/heap/SafeAllocator.zig', [
    // The native page size decides which blocks grow in place, and which fault once freed.
    { find: 'log2_int(usize, std.heap.page_size_max)', replace: 'log2_int(usize, 4096)' },
    {
      find: 'if (log) scoped_log.err("leaked {f}',
      before:
        'if (log) zigpen.report.leaked(formatStackTrace(footer.allocTrace(s)).stack_trace.return_addresses, footer.userMemory().ptr);',
    },
    {
      find: 'pub fn allocator(s: *SafeAllocator) mem.Allocator {',
      append: `if (zigpen.prebuilt.active) { ${PREBUILT_LOG} return .{ .ptr = s, .vtable = zigpen.prebuilt.variable(mem.Allocator.VTable, "safe_allocator") }; }`,
    },
    {
      find: 'pub fn deinitLog(',
      append: `if (zigpen.prebuilt.active) { ${PREBUILT_LOG} return zigpen.prebuilt.function(@TypeOf(deinitLog), "safe_allocator.deinit")(s, log); }`,
    },
  ]),
];

/** Its float comparisons return an i64 on wasm64, where LLVM's calls expect an i32, so the module would be invalid. */
export const WIDE_RUNTIME_PATCHES: Patch[] = inFile('compiler_rt/comparef.zig', [
  { find: 'else if (builtin.cpu.arch.isAARCH64())', replace: 'else if (builtin.cpu.arch.isWasm())' },
]);
