const std = @import("std");

const print = std.debug.print;

const width = std.fmt.parseInt(u8, "wide", 10) catch 3;
const separator = std.mem.findScalar(u8, "abc", ':') orelse 2;
const Level = enum { low, high };

var table: [std.math.cast(u8, 300) orelse 4]u8 = @splat(1);

const Settings = struct {
    level: Level = std.meta.stringToEnum(Level, "middle") orelse .low,
    limit: u8 = if (std.math.mul(u8, 200, 2)) |n| n else |_| 255,
};

fn Element(comptime T: type) ?type {
    return if (@typeInfo(T) == .array) @typeInfo(T).array.child else null;
}

fn Unsigned(comptime bits: u16) !type {
    return if (bits > 64) error.TooWide else @Int(.unsigned, bits);
}

fn first(comptime T: type, value: T) (Element(T) orelse T) {
    return if (Element(T)) |_| value[0] else value;
}

fn digitOr(c: u8, fallback: u8) u8 {
    return std.fmt.charToDigit(c, 10) catch fallback;
}

inline fn orZero(comptime value: ?comptime_int) comptime_int {
    return value orelse 0;
}

comptime {
    std.debug.assert(digitOr('x', 9) == 9);
    if (Unsigned(65)) |_| @compileError("accepted") else |err| std.debug.assert(err == error.TooWide);
}

pub fn main() !void {
    print("{d} {d} {d} {any}\n", .{ width, separator, table.len, Settings{} });
    print("{d} {d} {d}\n", .{ first([2]u8, .{ 7, 8 }), first(u8, 9), digitOr('x', 1) });
    print("{s} {d}\n", .{ @typeName(Unsigned(99) catch u64), orZero(null) });

    // These stay known at compile time although no `comptime` asks for it.
    const absent: ?u8 = null;
    const failed: anyerror!u8 = error.Nope;
    const present: ?u8 = 2;
    const a: [absent orelse 1]u8 = undefined;
    const length = failed catch 2;
    const b: [length]u8 = undefined;
    const T = if (absent) |_| u8 else u16;
    const sure = present orelse @compileError("never analysed");
    print("{d} {d} {s} {d} {s}\n", .{ a.len, b.len, @typeName(T), sure, @typeName(@TypeOf(digitOr('1', 0) + (failed catch 0))) });

    const sum = comptime blk: {
        var total: u32 = 0;
        for ("1x2y3" ** 20) |c| total += std.fmt.charToDigit(c, 10) catch continue;
        break :blk total;
    };
    inline for (.{ u8, [1]u16 }) |Each| print("{s} ", .{@typeName(Element(Each) orelse void)});
    print("{d} on line {d}\n", .{ sum, absent orelse @src().line });
}
