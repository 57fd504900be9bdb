const std = @import("std");

fn leave(io: std.Io) !void {
    try std.Io.File.stdout().writeStreamingAll(io, "leaving\n");
    std.process.exit(7);
}

pub fn main(init: std.process.Init) !void {
    const thread = try std.Thread.spawn(.{}, leave, .{init.io});
    thread.detach();
    try init.io.sleep(.fromSeconds(600), .awake);
}
