import { FORMAT_PATCHES } from '../shared/any-writer/prebuilt.ts';
import { leakPatches, OWN_PAGE_ALLOCATOR, tracePatches } from '../shared/before-io/patches.ts';
import { constantsIn, SOCKET_CONSTANTS, STD_NET_PATCHES } from '../shared/patches-sockets.ts';
import { inFile, RETURN_ADDRESS, type Patch } from '../patch.ts';

export const PATCHES: Patch[] = [
  ...tracePatches('out_stream', 'comptime builtin.target.isWasm()'),
  ...leakPatches('std/heap/general_purpose_allocator.zig'),
  ...FORMAT_PATCHES,
  ...STD_NET_PATCHES,
  ...constantsIn('std/c/wasi.zig', ['POLL', 'pollfd']),
  {
    file: 'std/c/wasi.zig',
    find: 'pub fn _errno() *c_int {',
    replace: `pub fn _errno() *c_int { return zigpen.sockets._errno(); } ${SOCKET_CONSTANTS.map((name) => `pub const ${name} = zigpen.sockets.${name};`).join(' ')} fn unused_errno() *c_int {`,
  },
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
