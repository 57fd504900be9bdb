const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const cwd = std.Io.Dir.cwd();
    const file = try cwd.createFile(init.io, "big.bin", .{ .read = true });
    defer file.close(init.io);

    var buffer: [1024]u8 = undefined;
    var writer = file.writer(init.io, &buffer);
    for (0..16 * 1024) |i| {
        const block: [512]u8 = @splat(@truncate(i));
        try writer.interface.writeAll(&block);
    }
    try writer.interface.flush();

    var tail: [4]u8 = undefined;
    const length = try file.length(init.io);
    _ = try file.readPositionalAll(init.io, &tail, length - 514);
    std.debug.print("{d} bytes, near the end {x}\n", .{ length, tail });

    try file.setLength(init.io, length - 513);
    try file.setLength(init.io, length);
    _ = try file.readPositionalAll(init.io, &tail, length - 514);
    std.debug.print("cut and grown again: {x}\n", .{tail});
}
