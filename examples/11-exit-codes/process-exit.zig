const std = @import("std");

fn run(init: std.process.Init) !void {
    errdefer std.log.info("cleaning up", .{});
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    if (args.len != 2) std.process.exit(64);
    const port = std.fmt.parseInt(u16, args[1], 10) catch
        std.process.exit(65);
    std.log.info("port {d}", .{port});
}

pub fn main(init: std.process.Init) !void {
    try run(init);
}
