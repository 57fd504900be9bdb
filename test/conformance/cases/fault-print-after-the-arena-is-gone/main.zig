const std = @import("std");

fn greeting() ![]const u8 {
    var arena: std.heap.ArenaAllocator = .init(std.heap.page_allocator);
    defer arena.deinit();
    return arena.allocator().dupe(u8, "hello");
}

pub fn main() !void {
    const text = try greeting();
    std.debug.print("{s}\n", .{text});
}
