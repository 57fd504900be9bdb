import { inFile, type Patch } from '../../patch.ts';
import { vtableOr } from '../patches-prebuilt.ts';

/** The locks of the releases before `std.Io`, which are all built on `Futex`. */
export const THREAD_PATCHES: Patch[] = [
  ...inFile('std/Thread/Futex.zig', [
    { find: 'const Impl = if (', replace: 'const Impl = if (true) zigpen.threads.Futex else if (' },
  ]),
  // With one thread too, the host can then say where it is stuck.
  ...inFile('std/Thread/Condition.zig', [
    { find: 'const Impl = if (builtin.single_threaded)', replace: 'const Impl = if (false)' },
  ]),
  // Natively a program is never built for one thread.
  ...inFile('std/Thread/Mutex.zig', [
    { find: 'unreachable; // deadlock detected', replace: '@panic("Deadlock detected");' },
  ]),
];

/** The oldest release has no `smp_allocator`, and its wasm allocator does not refuse threads. */
export const ALLOCATOR_THREAD_PATCHES: Patch[] = [
  ...inFile('std/heap.zig', [
    {
      find: '&SmpAllocator.vtable,',
      replace: `${vtableOr('smp_allocator', 'zigpen.page_allocator.smp_vtable')},`,
    },
  ]),
  ...inFile('std/heap/WasmAllocator.zig', [
    { find: 'if (!builtin.single_threaded) {', replace: 'if (false) {' },
  ]),
];
