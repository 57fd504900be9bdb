const std = @import("std");

fn run(init: std.process.Init) !void {
    errdefer std.log.info("cleaning up", .{});
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    if (args.len != 2) return error.Usage;
    const port = try std.fmt.parseInt(u16, args[1], 10);
    std.log.info("port {d}", .{port});
}

pub fn main(init: std.process.Init) !void {
    try run(init);
}
