const std = @import("std");

pub fn main() !void {
    var debug_allocator: std.heap.DebugAllocator(.{}) = .init;
    defer _ = debug_allocator.deinit();
    const gpa = debug_allocator.allocator();

    const line = try gpa.dupe(u8, "hello, world \n");
    const trimmed = std.mem.trimEnd(u8, line, " \n");
    std.debug.print("{s}\n", .{trimmed});
    gpa.free(trimmed);
}
