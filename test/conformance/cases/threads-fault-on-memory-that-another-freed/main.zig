const std = @import("std");

var is_freed: std.atomic.Value(bool) = .init(false);

fn first(numbers: []u64, result: *u64) void {
    while (!is_freed.load(.acquire)) std.Thread.yield() catch {};
    result.* = numbers[0];
}

pub fn main() !void {
    const numbers = try std.heap.page_allocator.alloc(u64, 1 << 16);
    var result: u64 = 0;
    const reader = try std.Thread.spawn(.{}, first, .{ numbers, &result });
    std.heap.page_allocator.free(numbers);
    is_freed.store(true, .release);
    reader.join();
}
