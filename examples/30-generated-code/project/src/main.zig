const std = @import("std");
// Written by tools/generate.zig during the build.
const codes = @import("codes");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        try codes.check(try std.fmt.parseInt(u16, arg, 10));
        try out.print("{s} is fine\n", .{arg});
    }
}
