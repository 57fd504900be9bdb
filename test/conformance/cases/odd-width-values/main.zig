const std = @import("std");

const Pair = packed struct(u48) { low: u24, high: u24 };

fn sum(a: u40, b: i33, c: u63, pair: Pair) u64 {
    return @as(u64, a) + @abs(b) + c + pair.high;
}

fn pick(values: []const u56, first: bool) u56 {
    return if (first) values[0] else values[1];
}

fn same(value: u56) u56 {
    return value;
}

fn shifted(byte: i8, half: u16) void {
    const amount = 2;
    std.debug.print("{d} {d}\n", .{ @shrExact(byte, amount), same(@shrExact(half, 8)) });
}

pub fn main() void {
    var a = [_]u40{1 << 39};
    var b = [_]i33{-(1 << 32)};
    var c = [_]u63{1 << 62};
    var pairs = [_]Pair{.{ .low = 1, .high = 1 << 23 }};
    var indirect = &same;
    _ = .{ &a, &b, &c, &pairs, &indirect };
    const values: []const u56 = &.{ 1 << 50, 3 };
    var total: u56 = 0;
    for (values) |value| total += indirect(value);
    std.debug.print("{d} {d} {d}\n", .{ sum(a[0], b[0], c[0], pairs[0]), pick(values, true), total });
    shifted(-8, 512);
    shifted(4, 513);
}
