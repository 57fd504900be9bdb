const std = @import("std");

inline fn narrow(value: u32) u8 {
    return @intCast(value);
}

inline fn channel(value: u32) u8 {
    return narrow(value * 2);
}

fn brighten(values: []const u32) void {
    for (values) |value| std.debug.print("{d}\n", .{channel(value)});
}

pub fn main() void {
    brighten(&.{ 10, 127, 128 });
}
