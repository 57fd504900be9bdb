const std = @import("std");

fn whereAmI() void {
    std.debug.dumpCurrentStackTrace(.{});
}

fn descend(depth: u32) void {
    if (depth == 0) return whereAmI();
    descend(depth - 1);
}

pub fn main() void {
    descend(2);
    std.debug.print("carrying on\n", .{});
}
