import { expect, test } from 'vitest';
import { isIncomplete } from '../../common/markup/incomplete.ts';
import { loadExamples } from '../../server/support/load-examples.ts';

test.each([
  'const x = switch (y) { ... };',
  'fn f() u8 {\n    // ...\n}',
  'const a = 1;\n…\nconst b = 2;',
  'fn f(...) void {}',
  'const list = try allocator.alloc(u8, 1);',
  'const Point = struct { x: u8 };\nconst y = x;',
  'const p: *const Missing = undefined;',
  'fn f() void {',
  '} else {}',
  'pub fn parse(text: []const u8) !u8',
  '// only a comment',
  'const other = @import("other.zig");',
])('%s is incomplete', (code) => {
  expect(isIncomplete(code)).toBe(true);
});

test.each([
  "fn f(c: u8) u1 {\n    return switch (c) {\n        'a'...'z', 0...9 => 1,\n        else => 0,\n    };\n}",
  'extern fn printf(format: [*:0]const u8, ...) c_int;',
  'const Colour = enum(u8) { red, green = 2, _ };\nconst E = error{ A, B };\nconst U = union(enum) { none, some: u8 };',
  'for ([_]u8{ 1, 2 }, 0..) |item, index| std.debug.print("{}{}", .{ item | 1, index });',
  'const n = blk: {\n    break :blk 1;\n};',
  'var a: ?u8 = null;\nif (a) |*inner| inner.* += 1;',
  'const text = "...";\nconst args = init.minimal.args;',
  '// ...and then print it. The type can be omitted.\nconst a = 1;',
])('%s is not', (code) => {
  expect(isIncomplete(code)).toBe(false);
});

test('no one-file program of the gallery is incomplete', async () => {
  const sources = (await loadExamples())
    .flatMap(({ variants }) => variants)
    .filter(({ files }) => !Object.keys(files ?? {}).length)
    .map(({ source }) => source!)
    .filter((source) => !source.includes('@embedFile'));
  expect(sources.length).toBeGreaterThan(10);
  expect(sources.filter(isIncomplete)).toEqual([]);
});
