const std = @import("std");

extern fn exit(status: c_int) noreturn;

pub fn main() void {
    std.debug.print("leaving with 256\n", .{});
    exit(256);
}
