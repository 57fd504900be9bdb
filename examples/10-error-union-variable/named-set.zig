const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    var a: std.fmt.ParseIntError!u8 = 0;
    for (args[1..]) |arg| a = std.fmt.parseInt(u8, arg, 10);
    try out.print("the last is {d}\n", .{try a});
}
