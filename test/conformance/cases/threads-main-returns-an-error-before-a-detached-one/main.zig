const std = @import("std");

fn wait(io: std.Io, started: *std.Io.Event) !void {
    started.set(io);
    try io.sleep(.fromSeconds(600), .awake);
}

var is_started: std.Io.Event = .unset;

pub fn main() !void {
    const threaded = try std.heap.smp_allocator.create(std.Io.Threaded);
    threaded.* = .init(std.heap.smp_allocator, .{});
    const io = threaded.io();
    (try std.Thread.spawn(.{}, wait, .{ io, &is_started })).detach();
    try is_started.wait(io);
    return error.GaveUp;
}
