const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        const n = std.fmt.parseInt(u8, arg, 10) catch unreachable;
        try out.print("{s} is {d}\n", .{ arg, n });
    }
}
