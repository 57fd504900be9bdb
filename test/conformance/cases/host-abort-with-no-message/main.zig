const std = @import("std");

pub fn main() void {
    std.debug.print("about to abort\n", .{});
    std.process.abort();
}
