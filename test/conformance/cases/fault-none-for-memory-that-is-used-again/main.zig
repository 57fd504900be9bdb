const std = @import("std");
const allocator = std.heap.page_allocator;

var table: [9000]u8 = @splat(1);

pub fn main() !void {
    var sum: usize = 0;
    for (0..700) |round| {
        var bytes = try allocator.alloc(u8, 1 + round * 331);
        defer allocator.free(bytes);
        @memset(bytes, 3);
        bytes = try allocator.realloc(bytes, 1 + round * 100);
        table[round * 12] = bytes[bytes.len - 1];
        sum += bytes[0] + table[round];
    }
    // Far more small blocks than could each have a page.
    var blocks: [3000]*usize = undefined;
    for (&blocks, 0..) |*block, index| {
        block.* = try allocator.create(usize);
        block.*.* = index;
    }
    for (blocks) |block| {
        sum += block.*;
        allocator.destroy(block);
    }
    std.debug.print("{d}\n", .{sum});
}
