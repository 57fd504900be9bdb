import { inFile, type Patch } from '../../patch.ts';
import { vtableOr } from '../patches-prebuilt.ts';

const WITH_THREADS = 'if (!builtin.single_threaded) true else switch';

/** Waiting and cancellation in `Io.Threaded`, and the allocators that threads share. */
export const THREAD_PATCHES: Patch[] = [
  ...inFile('std/Io/Threaded.zig', [
    { find: 'const use_parking_futex = switch', replace: `const use_parking_futex = ${WITH_THREADS}` },
    { find: 'const use_parking_sleep = switch', replace: `const use_parking_sleep = ${WITH_THREADS}` },
    { find: ') error{Timeout}!void {', append: 'if (true) return zigpen.parking.park(timeout, nowWasi);' },
    { find: 'fn unpark(tids: ', append: 'if (true) return zigpen.threads.unpark(tids);' },
    // With one thread, the host can say where it is stuck.
    {
      find: 'assert(timeout != .none); // Deadlock.',
      replace: 'zigpen.parking.waitAlone(ptr, expected, io(@ptrCast(@alignCast(userdata))), timeout);',
    },
    {
      find: 'fn futexWaitUncancelable(userdata: ',
      append: 'if (builtin.single_threaded) { _ = zigpen.threads.wait(ptr, expected, null); return; }',
    },
  ]),
  ...inFile('std/heap.zig', [
    {
      find: 'BrkAllocator else @compileError("unimplemented")',
      replace: 'BrkAllocator else struct { pub const vtable = zigpen.page_allocator.wasm_vtable.*; }',
    },
    {
      find: '.vtable = &SmpAllocator.vtable,',
      replace: `.vtable = ${vtableOr('smp_allocator', 'zigpen.page_allocator.smp_vtable')},`,
    },
  ]),
  ...inFile('std/heap/BrkAllocator.zig', [
    { find: '@compileError("unsupported");', replace: '{}' },
    // At 32 bits it has no class for a block above 1 GiB, so `malloc` would trap.
    {
      find: 'fn allocBigPages(',
      append: 'if (@sizeOf(usize) == 4 and n > (1 << 30) / bigpage_size) return 0;',
    },
  ]),
];
