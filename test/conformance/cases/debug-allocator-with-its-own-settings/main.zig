const std = @import("std");

pub fn main() !void {
    var debug_allocator: std.heap.DebugAllocator(.{ .enable_memory_limit = true, .stack_trace_frames = 2 }) = .init;
    defer _ = debug_allocator.deinit();
    debug_allocator.requested_memory_limit = 100;
    const gpa = debug_allocator.allocator();

    _ = try gpa.alloc(u8, 60);
    std.debug.print("{d} in use\n", .{debug_allocator.total_requested_bytes});
    _ = try gpa.alloc(u8, 60);
}
