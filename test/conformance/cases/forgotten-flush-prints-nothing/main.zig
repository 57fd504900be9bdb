const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var buffer: [1024]u8 = undefined;
    var stdout = std.Io.File.stdout().writer(init.io, &buffer);
    try stdout.interface.print("Hello, {s}!\n", .{"world"});
    std.debug.print("{d} bytes are still in the buffer\n", .{stdout.interface.buffered().len});
}
