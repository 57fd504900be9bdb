const std = @import("std");

pub const panic = std.debug.FullPanic(saveAndPanic);

fn saveAndPanic(message: []const u8, first_trace_address: ?usize) noreturn {
    std.debug.print("saving the game first\n", .{});
    std.debug.defaultPanic(message, first_trace_address);
}

fn damage(health: u8, hit: u8) u8 {
    return health - hit;
}

pub fn main() void {
    _ = damage(damage(10, 7), 7);
}
