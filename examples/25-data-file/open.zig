const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    const motto = try std.Io.Dir.cwd().readFileAlloc(
        init.io,
        "motto.txt",
        init.arena.allocator(),
        .limited(1024),
    );
    try out.print("motto: {s}", .{motto});
}
