// Wide numbers are done by calls into Zig's compiler runtime, whose signatures must be those that LLVM expects.
import { expect, test } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { useEngine } from '../support/engine.ts';

const zigpen = useEngine();

const source = `const std = @import("std");
fn floats(comptime T: type, a: T, b: T) [17]f64 {
    const whole: i128 = @intFromFloat(a);
    const flags = [_]bool{ a < b, a <= b, a > b, a >= b, a == b, a != b, std.math.isNan(a) };
    var order: u8 = 0;
    for (flags) |flag| order = 2 * order + @intFromBool(flag);
    const all = [_]T{ a + b, a - b, a * b, a / b, @rem(a, b), @sqrt(b), @floor(a), @round(a), @trunc(a), @min(a, b), @mulAdd(T, a, b, a),
        @floatFromInt(whole), @floatFromInt(@as(u64, @intFromFloat(a))), @floatFromInt(@as(i32, @intFromFloat(a))), @floatFromInt(order),
        @floatCast(@as(f32, @floatCast(a))), @exp2(b) };
    var out: [17]f64 = undefined;
    for (&out, all) |*slot, value| slot.* = @floatCast(value);
    return out;
}
fn ints(comptime T: type, a: T, b: T) [8]T {
    return .{ a * b, @divTrunc(a, b), @rem(a, b), a << @intCast(b), a >> @intCast(b), @popCount(a), @clz(a), if (T == u256) 0 else @intFromFloat(@as(f64, @floatFromInt(a))) };
}
pub fn main() !void {
    var zero: u8 = 0;
    _ = &zero;
    inline for (.{ f16, f32, f64, f80, f128 }) |T| {
        const got = floats(T, 6.5 + @as(T, @floatFromInt(zero)), 4);
        if (!std.mem.eql(f64, &got, &comptime floats(T, 6.5, 4))) @panic(@typeName(T));
    }
    inline for (.{ i128, u128, u256 }) |T| {
        const got = ints(T, (1 << 100) + @as(T, zero), 7);
        if (!std.mem.eql(T, &got, &comptime ints(T, 1 << 100, 7))) @panic(@typeName(T));
    }
    const parsed = try std.json.parseFromSliceLeaky(struct { n: i32 }, std.heap.page_allocator, "{\\"n\\": 1e2}", .{});
    std.debug.print("{d}", .{parsed.n});
}`;

test.for(RELEASES)('with a 64-bit usize on $version, they give what comptime gives', async ({ id }) => {
  const { status, stderr, message } = await zigpen.run({ zig: id, source });
  expect({ status, stderr, message }).toEqual({ status: 'exited', stderr: '100', message: null });
});

test('a conversion that LLVM lacks on wasm is named', async () => {
  const wide =
    'pub fn main() u8 { var n: u256 = 1; n += 1; return @intFromFloat(@as(f64, @floatFromInt(n))); }';
  expect((await zigpen.run({ source: wide })).stderr).toContain('an integer of more than 128 bits');
});
