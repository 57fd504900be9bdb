const std = @import("std");
const cwd = std.Io.Dir.cwd();

fn save(io: std.Io, file: std.Io.File) !void {
    defer file.close(io);
    var buffer: [64]u8 = undefined;
    var stdin = std.Io.File.stdin().reader(io, &buffer);
    try file.writeStreamingAll(io, try stdin.interface.takeDelimiterInclusive('\n'));
}

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const locked = try cwd.createFile(io, "note.txt", .{ .lock = .exclusive });
    const thread = try std.Thread.spawn(.{}, save, .{ io, locked });
    defer thread.join();
    // This waits until the thread has closed the file.
    const file = try cwd.openFile(io, "note.txt", .{ .lock = .shared });
    var text: [64]u8 = undefined;
    std.debug.print("{s}", .{text[0..try file.readPositionalAll(io, &text, 0)]});
}
