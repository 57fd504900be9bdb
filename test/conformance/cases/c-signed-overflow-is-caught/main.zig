const std = @import("std");

extern fn triple(value: c_int) c_int;

pub fn main() void {
    std.debug.print("{d}\n", .{triple(7)});
    std.debug.print("{d}\n", .{triple(1_000_000_000)});
}
