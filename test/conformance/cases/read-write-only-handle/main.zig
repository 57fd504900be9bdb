const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const file = try std.Io.Dir.cwd().createFile(init.io, "scores.txt", .{});
    defer file.close(init.io);
    try file.writeStreamingAll(init.io, "42\n");

    var buffer: [8]u8 = undefined;
    std.debug.print("streaming: {any}\n", .{file.readStreaming(init.io, &.{&buffer})});
    const count = try file.readPositionalAll(init.io, &buffer, 0);
    std.debug.print("{s}", .{buffer[0..count]});
}
