const std = @import("std");

fn check(lines: []const []const u8) !void {
    for (lines, 1..) |line, number| {
        var parts = std.mem.splitScalar(u8, line, '=');
        const key = parts.first();
        const text = parts.rest();
        const value = try std.fmt.parseInt(u16, text, 10);
        std.log.info("{d}: {s} is {d}", .{ number, key, value });
    }
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    try check(args[1..]);
}
