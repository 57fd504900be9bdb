const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const file = try std.Io.Dir.cwd().openFile(init.io, "poem.txt", .{});
    defer file.close(init.io);
    var buffer: [16]u8 = undefined;
    var reader = file.reader(init.io, &buffer);
    while (try reader.interface.takeDelimiter('\n')) |line| std.debug.print("{s}\n", .{line});
}
