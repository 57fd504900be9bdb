const std = @import("std");

fn churn(gpa: std.mem.Allocator, seed: u8, total: *usize) !void {
    for ([_]std.mem.Allocator{ gpa, std.heap.page_allocator, std.heap.smp_allocator }) |allocator| {
        for (1..60) |step| {
            const bytes = try allocator.alloc(u8, step * step * 37);
            defer allocator.free(bytes);
            @memset(bytes, seed);
            total.* += std.mem.count(u8, bytes[0..step], &.{seed});
        }
    }
    if (seed == 2) _ = try gpa.create(u64);
}

pub fn main(init: std.process.Init) !void {
    var totals: [3]usize = @splat(0);
    var threads: [3]std.Thread = undefined;
    for (&threads, &totals, 0..) |*thread, *total, seed| {
        thread.* = try std.Thread.spawn(.{}, churn, .{ init.gpa, @as(u8, @intCast(seed)), total });
    }
    for (threads) |thread| thread.join();
    std.debug.print("{any}\n", .{totals});
}
