import { inFile, type Patch } from '../patch.ts';

/** `std.Thread`, and the allocators that threads share; see zig/zigpen/threads.zig. */
export const THREAD_PATCHES: Patch[] = [
  ...inFile('std/Thread.zig', [
    { find: 'const Impl = if (', replace: 'const Impl = if (true) zigpen.threads.Impl(callFn) else if (' },
    { find: 'switch (Impl)', replace: 'switch (LinuxThreadImpl)' },
    { find: 'pub fn yield() YieldError!void {', append: 'if (true) return;' },
  ]),
  ...inFile('std/heap.zig', [
    {
      find: '.vtable = &',
      within: 'pub const wasm_allocator',
      replace: '.vtable = if (true) zigpen.page_allocator.wasm_vtable else &',
    },
  ]),
];
