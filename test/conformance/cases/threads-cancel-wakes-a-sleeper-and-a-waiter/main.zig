const std = @import("std");

fn sleep(io: std.Io) !void {
    try io.sleep(.fromSeconds(600), .awake);
}

fn take(io: std.Io, queue: *std.Io.Queue(u64)) !u64 {
    return queue.getOne(io);
}

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    var queue: std.Io.Queue(u64) = .init(&.{});
    var sleeper = try io.concurrent(sleep, .{io});
    var taker = try io.concurrent(take, .{ io, &queue });
    try io.sleep(.fromMilliseconds(20), .awake);
    std.debug.print("{any} {any}\n", .{ sleeper.cancel(io), taker.cancel(io) });
}
