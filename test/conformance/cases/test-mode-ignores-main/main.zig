const std = @import("std");

fn add(a: i32, b: i32) i32 {
    return a + b;
}

pub fn main() void {
    std.debug.print("main ran\n", .{});
}

test "add" {
    try std.testing.expectEqual(10, add(3, 7));
}
