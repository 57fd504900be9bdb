const std = @import("std");

const motto = @embedFile("motto.txt");

pub fn main(init: std.process.Init) !void {
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    try out.print("motto: {s}", .{motto});
}
