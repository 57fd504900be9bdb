const std = @import("std");

const primes = [_]u32{ 2, 3, 5, 7 };

fn spoil(table: *[4]u32) void {
    table[2] = 6;
}

pub fn main() !void {
    (try std.Thread.spawn(.{}, spoil, .{@constCast(&primes)})).join();
}
