// Programs whose ends each wasm engine reports in its own way.
import type { Program } from '../../common/schema/program.ts';
import { withMain } from './zig.ts';

const unchecked = (body: string, rest = ''): Program => ({
  source: withMain(`@setRuntimeSafety(false);\n${body}`, rest),
});

/** Each with a part of its message, and the line that traps. */
export const TRAPS: [name: string, program: Program, message: string, line: number][] = [
  ['@trap()', unchecked('@trap();'), 'reached a trap', 4],
  ['a division by zero', unchecked('n = 1 / n;', 'var n: u32 = 0;'), 'divided by zero', 4],
  ['a wild pointer', unchecked('p.* = 1;', 'var p: *u8 = @ptrFromInt(0x7000_0000);'), 'pointer', 4],
  [
    'an undefined function pointer',
    unchecked('f();', 'var f: *const fn () void = @ptrFromInt(0xaaaa);'),
    'function pointer',
    4,
  ],
  [
    'a null function pointer',
    unchecked('f.?();', 'var f: ?*const fn () void = null;'),
    'function pointer',
    4,
  ],
  [
    'a function pointer of another type',
    unchecked('f();', 'var f: *const fn () void = @ptrCast(&g);\nfn g(_: u64, _: u64) void {}'),
    'function pointer',
    4,
  ],
  [
    'a trap in a thread',
    { source: withMain('(try std.Thread.spawn(.{}, f, .{})).join();', 'fn f() void {\n@trap();\n}') },
    'reached a trap',
    6,
  ],
];

/** None calls an import. */
export const ENDLESS_PROGRAMS: [name: string, program: Program][] = [
  ['an endless loop', { source: withMain('while (true) {}') }],
  [
    'endless branching calls',
    { source: withMain('f(99);', 'fn f(n: u8) void { if (n > 0) { f(n - 1); f(n - 1); } }') },
  ],
  [
    'an endless loop in a thread',
    { source: withMain('(try std.Thread.spawn(.{}, f, .{})).join();', 'fn f() void { while (true) {} }') },
  ],
];
