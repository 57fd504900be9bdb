const std = @import("std");

threadlocal var visits: usize = 100;
threadlocal var scratch: [4096]u8 = undefined;

fn visit(times: usize, total: *usize) void {
    @memset(&scratch, @intCast(times));
    for (0..times) |_| visits += scratch[times];
    total.* = visits;
}

pub fn main() !void {
    var totals: [3]usize = undefined;
    // The second round gets workers that have run a thread before.
    for (0..2) |_| {
        var threads: [3]std.Thread = undefined;
        for (&threads, &totals, 1..) |*thread, *total, times| thread.* = try std.Thread.spawn(.{}, visit, .{ times, total });
        for (threads) |thread| thread.join();
        std.debug.print("{any} {d}\n", .{ totals, visits });
    }
}
