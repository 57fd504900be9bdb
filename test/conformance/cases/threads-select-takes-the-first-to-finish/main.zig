const std = @import("std");

const Winner = union(enum) { work: u64, timeout: std.Io.Cancelable!void };

fn work() u64 {
    return 1 << 40;
}

fn timeout(io: std.Io) std.Io.Cancelable!void {
    try io.sleep(.fromSeconds(600), .awake);
}

pub fn main(init: std.process.Init) !void {
    var buffer: [2]Winner = undefined;
    var select: std.Io.Select(Winner) = .init(init.io, &buffer);
    defer select.cancelDiscard();
    try select.concurrent(.timeout, timeout, .{init.io});
    try select.concurrent(.work, work, .{});
    std.debug.print("{any}\n", .{try select.await()});
}
