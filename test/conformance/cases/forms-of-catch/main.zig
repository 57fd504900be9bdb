const std = @import("std");

const print = std.debug.print;

const Colour = enum { red, green };
const Pair = struct { a: u8, b: u8 };

fn get(comptime T: type, value: ?T) error{ Missing, Other }!T {
    return value orelse error.Missing;
}

fn fails() !void {
    return error.Always;
}

fn neverFails() error{}!u8 {
    return 1;
}

fn early() u8 {
    return get(u8, null) catch return 9;
}

fn renamed() !u8 {
    return get(u8, null) catch error.Renamed;
}

pub fn main() !void {
    var wide: u32 = 300;
    wide += 1;
    const cast: u8 = get(u8, null) catch @truncate(wide);
    const literal: Colour = get(Colour, null) catch .green;
    const pair: Pair = get(Pair, null) catch .{ .a = 1, .b = 2 };
    const maybe: ?u8 = get(u8, null) catch null;
    const text = get([]const u8, null) catch |err| @errorName(err);
    const peer = get(u8, 7) catch wide;
    const left, const right = get([2]u8, null) catch [2]u8{ 3, 4 };
    print("{d} {t} {any} {?d} {s} {d} {s} {d} {d}\n", .{ cast, literal, pair, maybe, text, peer, @typeName(@TypeOf(peer)), left, right });

    const chained = get(u8, null) catch get(u8, null) catch 5;
    const nested = get(u8, null) catch |outer| (renamed() catch |inner| @intFromBool(outer == inner));
    const precedence = 1 + (get(u8, null) catch 2 + 3) * 2;
    const compared = get(u8, null) catch 2 == 2;
    const labelled = get(u8, null) catch blk: {
        print("in a block\n", .{});
        break :blk 6;
    };
    const conditional = get(u8, null) catch if (wide > 0) @as(u8, 1) else 2;
    print("{d} {d} {d} {} {d} {d} {d}\n", .{ chained, nested, precedence, compared, labelled, conditional, early() });

    fails() catch {};
    fails() catch |err| if (err == error.Always) print("an if with no else\n", .{});
    fails() catch for (0..2) |i| print("a loop {d}\n", .{i});
    defer fails() catch |err| print("deferred {t}\n", .{err});
    print("{d}\n", .{neverFails() catch |err| switch (err) {}});

    outer: for ([_]?u8{ 1, null, 3 }) |item| {
        while (true) {
            print("item {d}\n", .{get(u8, item) catch continue :outer});
            _ = get(u8, null) catch break;
        }
    }
    _ = get(u8, null) catch // a comment between
        try renamed();
}
