//! `Io.Threaded` cancels a wait with a signal, or by unparking its thread. WASI has no signals.

const std = @import("../std.zig");
const threads = @import("threads.zig");

pub fn park(timeout: std.Io.Timeout, now: fn (std.Io.Clock) std.Io.Timestamp) error{Timeout}!void {
    const nanoseconds: ?u64 = switch (timeout) {
        .none => null,
        .duration => |duration| std.math.lossyCast(u64, duration.raw.nanoseconds),
        .deadline => |deadline| std.math.lossyCast(u64, deadline.raw.nanoseconds - now(deadline.clock).nanoseconds),
    };
    if (!threads.park(nanoseconds)) return error.Timeout;
}

/// A wait in a program that has one thread, which only the time limit can end.
pub fn waitAlone(word: *const u32, expected: u32, io: std.Io, timeout: std.Io.Timeout) void {
    const duration = timeout.toDurationFromNow(io);
    _ = threads.wait(word, expected, if (duration) |left| std.math.lossyCast(u64, left.raw.nanoseconds) else null);
}
