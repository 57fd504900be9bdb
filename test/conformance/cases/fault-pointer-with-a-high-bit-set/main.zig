const std = @import("std");

var counter: u32 = 1;

pub fn main() void {
    var address = @intFromPtr(&counter);
    address += 1 << 40;
    const far: *u32 = @ptrFromInt(address);
    far.* = 2;
    std.debug.print("{d}\n", .{counter});
}
