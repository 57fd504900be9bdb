const std = @import("std");

var addresses: [8]usize = undefined;

fn open() std.debug.StackTrace {
    return std.debug.captureCurrentStackTrace(.{}, &addresses);
}

pub fn main() void {
    const opened_at = open();
    std.debug.print("never closed; opened at:\n", .{});
    std.debug.dumpStackTrace(&opened_at);
}
