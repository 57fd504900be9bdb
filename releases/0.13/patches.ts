import { FORMAT_PATCHES } from '../shared/any-writer/prebuilt.ts';
import { leakPatches, OWN_PAGE_ALLOCATOR, tracePatches } from '../shared/before-io/patches.ts';
import { inFile, RETURN_ADDRESS, type Patch } from '../patch.ts';

export const PATCHES: Patch[] = [
  ...tracePatches('out_stream', 'comptime builtin.target.isWasm()'),
  ...leakPatches('std/heap/general_purpose_allocator.zig'),
  ...FORMAT_PATCHES,
  ...inFile('std/debug.zig', [
    {
      find: 'panic_stage = 1;',
      within: 'pub fn panicImpl(',
      append: 'zigpen.report.panicked(msg, first_trace_addr orelse 0, trace);',
    },
  ]),
  // The stock handler prints only the message on WASI.
  ...inFile('std/builtin.zig', [
    RETURN_ADDRESS,
    { find: '.wasi => {', within: 'pub fn default_panic(', replace: '.other => {' },
  ]),
  ...inFile('std/heap.zig', [{ find: '&WasmPageAllocator.vtable', replace: OWN_PAGE_ALLOCATOR }]),
];
