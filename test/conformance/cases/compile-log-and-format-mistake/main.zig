const std = @import("std");

pub fn main() void {
    const name: []const u8 = "zig";
    @compileLog(@TypeOf(name), 1 + 2);
    std.debug.print("{} {d}\n", .{name});
}
