const std = @import("std");

pub fn main() void {
    const given: ?u32 = null;
    std.debug.print("column {d}\n", .{given orelse @src().column});
}
