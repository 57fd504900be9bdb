const std = @import("std");
const Atomic = std.atomic.Value;

const Counters = struct {
    byte: Atomic(u8) = .init(0),
    short: Atomic(u16) = .init(0),
    word: Atomic(u32) = .init(0),
    long: Atomic(u64) = .init(0),
    highest: Atomic(usize) = .init(0),
};

fn count(counters: *Counters, id: usize) void {
    for (0..10_000) |i| {
        _ = counters.byte.fetchAdd(1, .monotonic);
        _ = counters.short.fetchXor(@intCast(i), .monotonic);
        _ = counters.word.fetchSub(1, .seq_cst);
        var seen = counters.long.load(.acquire);
        while (counters.long.cmpxchgWeak(seen, seen + (1 << 33), .release, .monotonic)) |now| seen = now;
        _ = counters.highest.fetchMax(id << 40 | i, .monotonic);
    }
}

pub fn main() !void {
    var counters: Counters = .{};
    var threads: [3]std.Thread = undefined;
    for (&threads, 0..) |*thread, id| thread.* = try std.Thread.spawn(.{}, count, .{ &counters, id });
    for (threads) |thread| thread.join();
    std.debug.print("{d} {d} {d} {d} {d}\n", .{ counters.byte.raw, counters.short.raw, counters.word.raw, counters.long.raw, counters.highest.raw });
}
