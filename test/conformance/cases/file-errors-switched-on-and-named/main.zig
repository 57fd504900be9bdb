const std = @import("std");

fn load(io: std.Io, path: []const u8, buffer: []u8) ![]const u8 {
    return std.Io.Dir.cwd().readFile(io, path, buffer) catch |err| switch (err) {
        error.FileNotFound => "defaults",
        error.IsDir => error.NotAFile,
        else => err,
    };
}

pub fn main(init: std.process.Init) !void {
    var buffer: [8]u8 = undefined;
    for ([_][]const u8{ "absent", ".", "main.zig/x" }) |path| {
        std.debug.print("{s}: {!s}\n", .{ path, load(init.io, path, &buffer) });
    }
    var stdin = std.Io.File.stdin().reader(init.io, &buffer);
    _ = try stdin.interface.takeDelimiterExclusive('\n');
}
