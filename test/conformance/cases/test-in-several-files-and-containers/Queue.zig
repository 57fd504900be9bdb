const std = @import("std");

const Queue = @This();

items: [2]u8 = undefined,
len: u8 = 0,

pub fn push(queue: *Queue, item: u8) error{Full}!void {
    if (queue.len == queue.items.len) return error.Full;
    queue.items[queue.len] = item;
    queue.len += 1;
}

test "holds three" {
    var queue: Queue = .{};
    for ("abc") |c| try queue.push(c);
    try std.testing.expectEqual(3, queue.len);
}
