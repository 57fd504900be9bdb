const std = @import("std");

fn step(value: *u64, ids: *std.Thread.Id) void {
    value.* = value.* *% 31 +% 7;
    ids.* = std.Thread.getCurrentId();
    std.Thread.yield() catch {};
}

pub fn main() !void {
    var value: u64 = 1;
    var id = std.Thread.getCurrentId();
    for (0..300) |_| {
        const before = id;
        (try std.Thread.spawn(.{}, step, .{ &value, &id })).join();
        std.debug.assert(id != before and id != std.Thread.getCurrentId());
    }
    std.debug.print("{d}\n", .{value});
}
