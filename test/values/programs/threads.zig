const std = @import("std");

fn check(id: usize, round: usize) !void {
    if (id == 1 and round >= 2) return error.Odd; // => id = 1; round = 2
}

fn work(id: usize, items: []const u8) void {
    for (0..50) |round| check(id, round) catch {}; // => id = 1; items = "abc"; round = 2
    if (id == 3) std.debug.print("{d}", .{items[id]}); // => id = 3; items = "abc"
}

pub fn main() !void {
    var threads: [3]std.Thread = undefined;
    for (&threads, 0..) |*thread, id| thread.* = try std.Thread.spawn(.{}, work, .{ id, "abc" });
    for (threads) |thread| thread.join();
    (try std.Thread.spawn(.{}, work, .{ 3, "abc" })).join();
}
