const std = @import("std");

fn overwrite(target: []u8, source: []const u8) void {
    @memcpy(target, source);
}

pub fn main() void {
    overwrite(@constCast(""), "");
    std.debug.print("an empty copy is harmless\n", .{});
    overwrite(@constCast("the first text"), "and the second");
}
