const std = @import("std");

const Shared = struct {
    mutex: std.Thread.Mutex = .{},
    filled: std.Thread.Condition = .{},
    total: usize = 0,
    parts: usize = 0,
};

threadlocal var calls: usize = 0;

fn add(shared: *Shared, part: usize) void {
    calls += 1;
    shared.mutex.lock();
    defer shared.mutex.unlock();
    shared.total += part << 32;
    shared.parts += 1;
    shared.filled.signal();
}

fn check(total: usize) !void {
    if (total > 1 << 32) return error.TooLarge;
}

pub fn main() !void {
    var gpa: std.heap.GeneralPurposeAllocator(.{}) = .{};
    defer _ = gpa.deinit();
    var pool: std.Thread.Pool = undefined;
    try pool.init(.{ .allocator = gpa.allocator(), .n_jobs = 3 });
    defer pool.deinit();

    var shared: Shared = .{};
    for (0..10) |part| try pool.spawn(add, .{ &shared, part });
    shared.mutex.lock();
    while (shared.parts < 10) shared.filled.wait(&shared.mutex);
    shared.mutex.unlock();
    std.debug.print("{d} {d}\n", .{ shared.total, calls });

    var never: std.Thread.ResetEvent = .{};
    std.debug.print("{any}\n", .{never.timedWait(std.time.ns_per_ms)});
    (try std.Thread.spawn(.{}, check, .{shared.total})).join();
}
