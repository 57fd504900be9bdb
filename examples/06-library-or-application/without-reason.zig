const std = @import("std");
const color = @import("color.zig");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |text| {
        const rgb = color.maybeDecode(text) orelse color.black;
        try out.print("{s}: {any}\n", .{ text, rgb });
    }
}
