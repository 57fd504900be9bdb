import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';

const zigpen = useEngine();

const MAIN = `const std = @import("std");
const lib = @import("lib.zig");
const Move = enum(u8) { rock, paper };
fn parse(text: []const u8) !Move {
    if (text.len == 0) return error.Empty;
    return @enumFromInt(try std.fmt.parseInt(u8, text, 10));
}
fn find() ?u64 { return null; }
fn explicit() error{ B, A }!void {}
fn anything() anyerror!u32 { return 1; }
fn never() !void {}
fn generic(comptime T: type) type { return struct { fn hidden() T {} }; }
fn loose(value: anytype) void { _ = value; }
inline fn quick(n: u8) !u8 { return if (n == 0) error.Zero else n; }
const Parser = struct {
    at: usize,
    /// A private method.
    fn next(self: *Parser) !u8 { return quick(@intCast(self.at)); }
    const Inner = union(enum) { a, fn stop() noreturn { unreachable; } };
};
pub fn main() void {
    const Local = struct { fn get() bool { return true; } };
    _ = Local.get();
}
`;

test('lists each non-generic function with its resolved errors and size', async () => {
  const files = { 'main.zig': MAIN, 'lib.zig': 'fn secret() error{Locked}!*u8 { return error.Locked; }' };
  const { ok, functions } = await zigpen.engine.inspect({ files });
  expect(ok).toBe(true);
  expect(
    functions.map(({ file, line, name, returnType, errors, returnSize }) => [
      `${file}:${line}`,
      name,
      returnType,
      errors,
      returnSize,
    ]),
  ).toEqual([
    ['lib.zig:1', 'secret', 'error{Locked}!*u8', ['Locked'], 8],
    ['main.zig:4', 'parse', '!Move', ['Empty', 'InvalidCharacter', 'Overflow'], 4],
    ['main.zig:8', 'find', '?u64', null, 16],
    ['main.zig:9', 'explicit', 'error{ B, A }!void', ['A', 'B'], 2],
    ['main.zig:10', 'anything', 'anyerror!u32', null, 8],
    ['main.zig:11', 'never', '!void', [], 2],
    ['main.zig:14', 'quick', '!u8', ['Zero'], 4],
    ['main.zig:18', 'Parser.next', '!u8', ['Zero'], 4],
    ['main.zig:19', 'Parser.Inner.stop', 'noreturn', null, 0],
    ['main.zig:21', 'main', 'void', null, 0],
    ['main.zig:22', 'main.Local.get', 'bool', null, 1],
  ]);
});

test('a fault in a function that nothing calls hides only that function', async () => {
  const { ok, functions } = await zigpen.engine.inspect({
    source: 'fn broken() !u8 { return "x"; }\nfn fine() u16 { return 1; }\ntest {}',
  });
  expect([ok, functions.map(({ name }) => name)]).toEqual([true, ['fine']]);
});

test('a program that does not compile gets its own diagnostics', async () => {
  const program = { source: 'pub fn main() void { return 1 }' };
  const { ok, diagnostics, functions } = await zigpen.engine.inspect(program);
  expect([ok, functions]).toEqual([false, []]);
  expect(diagnostics).toEqual((await zigpen.engine.check(program)).diagnostics);
});
