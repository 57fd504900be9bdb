const std = @import("std");
const c = @cImport(@cInclude("vendor/ring.h"));

fn push(ring: *c.struct_ring, value: c_int) !void {
    if (c.ring_push(ring, value) != 0) return error.RingFull;
}

pub fn main() !void {
    var ring = std.mem.zeroes(c.struct_ring);
    for (0..c.RING_SIZE + 1) |i| {
        try push(&ring, @intCast(i * 10));
        std.debug.print("{any}\n", .{ring.items[0..@intCast(ring.count)]});
    }
}
