const std = @import("std");

const Failure = error{ A, B };
const verbose = false;

fn fail(which: Failure) Failure!u8 {
    return which;
}

fn bare(which: Failure) u8 {
    const code = which catch 3;
    return code;
}

pub fn main() void {
    const a = fail(error.A) catch |err| switch (err) {
        error.A => 255,
        error.B => 0,
    };
    const b = if (fail(error.B)) |value| value else |err| switch (err) {
        error.A => unreachable,
        else => 1,
    };
    var c: u8 = 0;
    _ = fail(error.B) catch |err| switch (err) {
        error.A => c = 1,
        error.B => c += 2,
    };
    const d = fail(error.A) catch |err| fallback: {
        if (verbose) _ = err;
        break :fallback 4;
    };
    std.debug.print("{d} {d} {d} {d} {d}\n", .{ a, b, c, bare(error.A), d });
}
