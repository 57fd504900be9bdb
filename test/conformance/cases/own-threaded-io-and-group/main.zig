const std = @import("std");

fn square(io: std.Io, mutex: *std.Io.Mutex, total: *u32, n: u32) void {
    mutex.lockUncancelable(io);
    defer mutex.unlock(io);
    total.* += n * n;
}

pub fn main() !void {
    var debug_allocator: std.heap.DebugAllocator(.{ .thread_safe = true }) = .init;
    defer std.debug.assert(debug_allocator.deinit() == .ok);
    var threaded: std.Io.Threaded = .init(debug_allocator.allocator(), .{});
    defer threaded.deinit();
    const io = threaded.io();

    var mutex: std.Io.Mutex = .init;
    var total: u32 = 0;
    var group: std.Io.Group = .init;
    for (1..5) |n| group.async(io, square, .{ io, &mutex, &total, @as(u32, @intCast(n)) });
    try group.await(io);
    var stdout = std.Io.File.stdout().writer(io, &.{});
    try stdout.interface.print("{d}\n", .{total});
    try std.Io.Dir.cwd().deleteFile(io, "lock.pid");
}
