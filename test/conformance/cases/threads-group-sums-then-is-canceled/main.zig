const std = @import("std");

fn sum(from: usize, total: *std.atomic.Value(usize)) void {
    for (from..from + 1000) |n| _ = total.fetchAdd(n * n * n, .monotonic);
}

fn idle(io: std.Io, canceled: *std.atomic.Value(usize)) std.Io.Cancelable!void {
    errdefer _ = canceled.fetchAdd(1, .monotonic);
    try io.sleep(.fromSeconds(600), .awake);
}

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    var total: std.atomic.Value(usize) = .init(0);
    var group: std.Io.Group = .init;
    for (0..20) |part| group.async(io, sum, .{ part * 1000, &total });
    try group.await(io);

    var canceled: std.atomic.Value(usize) = .init(0);
    for (0..3) |_| try group.concurrent(io, idle, .{ io, &canceled });
    group.cancel(io);
    std.debug.print("{d} {d}\n", .{ total.raw, canceled.raw });
}
