import { inFile, type Patch } from '../patch.ts';

/** `std.Thread`, and the allocators that threads share; see zig/zigpen/threads.zig. */
export const THREAD_PATCHES: Patch[] = [
  ...inFile('std/Thread.zig', [
    { find: 'const Impl = if (', replace: 'const Impl = if (true) zigpen.threads.Impl(callFn) else if (' },
    { find: 'switch (Impl)', replace: 'switch (LinuxThreadImpl)' },
    { find: 'pub const max_name_len = ', replace: 'pub const max_name_len = if (true) 15 else ' },
    { find: 'pub fn setName(', append: 'if (name.len <= max_name_len) return;' },
    { find: 'pub fn yield() YieldError!void {', append: 'if (true) return;' },
  ]),
  // As on x86-64. An `ArrayList`'s capacity follows from it, and so does when its items move.
  ...inFile('std/atomic.zig', [
    {
      find: 'pub const cache_line',
      replace:
        'pub const cache_line = if (@sizeOf(usize) == 8) 128 else stock_cache_line; const stock_cache_line',
    },
  ]),
  ...inFile('std/heap.zig', [
    {
      find: '.vtable = &',
      within: 'pub const wasm_allocator',
      replace: '.vtable = if (true) zigpen.page_allocator.wasm_vtable else &',
    },
  ]),
];
