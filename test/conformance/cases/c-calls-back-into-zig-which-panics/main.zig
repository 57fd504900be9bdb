const std = @import("std");

extern fn each_twice(limit: c_int, visit: *const fn (c_int) callconv(.c) void) void;

const names = [_][]const u8{ "zero", "one", "two" };

fn visit(value: c_int) callconv(.c) void {
    std.debug.print("{s}\n", .{names[@intCast(value)]});
}

pub fn main() void {
    each_twice(3, visit);
}
