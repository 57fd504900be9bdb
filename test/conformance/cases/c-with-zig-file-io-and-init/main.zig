const std = @import("std");

extern fn getenv(name: [*:0]const u8) ?[*:0]const u8;

pub fn main(init: std.process.Init) !void {
    const args = try init.minimal.args.toSlice(init.arena.allocator());
    const cwd = std.Io.Dir.cwd();
    try cwd.createDirPath(init.io, "tmp/out");
    const out = try cwd.openDir(init.io, "tmp/out", .{});
    defer out.close(init.io);
    try out.writeFile(init.io, .{ .sub_path = args[1], .data = std.mem.span(getenv("USER") orelse "nobody") });

    var buffer: [32]u8 = undefined;
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    try stdout.interface.print("{s}\n", .{try cwd.readFile(init.io, "tmp/out/notes.txt", &buffer)});
    try cwd.deleteTree(init.io, "tmp");
    _ = try cwd.readFile(init.io, "tmp/out/notes.txt", &buffer);
}
