const std = @import("std");
const posix = std.posix;

pub fn main() !void {
    var input = [_]posix.pollfd{.{ .fd = 0, .events = posix.POLL.IN, .revents = 0 }};
    std.debug.print("{d} {}\n", .{ try posix.poll(&input, 10_000), input[0].revents & posix.POLL.IN != 0 });

    var fds = [_]posix.pollfd{
        .{ .fd = 1, .events = posix.POLL.OUT, .revents = 0 },
        .{ .fd = 900, .events = posix.POLL.IN, .revents = 0 },
        .{ .fd = -1, .events = posix.POLL.IN, .revents = 0 },
    };
    const ready = try posix.poll(&fds, -1);
    std.debug.print("{d} {d} {d} {d} {d}\n", .{ ready, fds[0].revents, fds[1].revents, fds[2].revents, try posix.poll(&.{}, 1) });
}
