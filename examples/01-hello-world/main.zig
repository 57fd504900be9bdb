const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var file = std.Io.File.stdout().writer(init.io, &.{});
    const stdout = &file.interface;
    try stdout.print("Hello, {s}!\n", .{"world"});
}
