const std = @import("std");

const print = std.debug.print;

fn some(n: u8) ?u8 {
    return if (n > 1) n else null;
}

fn work(n: u8) !u8 {
    errdefer if (some(n)) |v| print("undo {d}\n", .{v});
    defer if (some(n)) |v| {
        print("done {d}\n", .{v});
    };
    var total: u8 = 0;
    switch (n) {
        0 => if (some(n)) |v| print("{d}\n", .{v}),
        1 => if (some(n)) |v| {
            total += v;
        },
        else => total = some(n) orelse 0,
    }
    for (0..3) |i| if (some(@intCast(i))) |v| {
        total += v;
    };
    if (some(n)) |v| total += v;
    if (some(n)) |v| switch (v) {
        2 => total += 1,
        else => {},
    };
    if (some(n)) |v| for (0..v) |_| {
        total += 1;
    };
    if (some(n)) |v| found: {
        if (v == 2) break :found;
        total += 100;
    }
    if (n == 9) {} else if (some(n)) |v| if (v == 3) return error.Three;
    var a: u8, var b: u8 = .{ 0, 0 };
    if (some(n)) |v| a, b = .{ v, v };
    while (a < 5) : (a += some(a) orelse 1) b += 1;
    if (some(n)) |_| return total + b;
    const text = @as(?[]const u8, null) orelse
        \\no value
    ;
    print("{s}\n", .{text});
    return total;
}

pub fn main() !void {
    for (0..4) |n| print("{d}\n", .{try work(@intCast(n))});
}
