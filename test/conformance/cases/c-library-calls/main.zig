const std = @import("std");
extern fn report() c_int;
pub fn main() !void {
    const a = try std.heap.c_allocator.alloc(u8, 100);
    defer std.heap.c_allocator.free(a);
    std.debug.print("{d} {d}\n", .{ report(), @sizeOf(usize) });
}
