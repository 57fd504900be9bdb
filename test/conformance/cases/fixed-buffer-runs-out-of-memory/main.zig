const std = @import("std");

fn remember(gpa: std.mem.Allocator, name: []const u8) ![]u8 {
    return try gpa.dupe(u8, name);
}

pub fn main() !void {
    var memory: [16]u8 = undefined;
    var fixed: std.heap.FixedBufferAllocator = .init(&memory);
    for ([_][]const u8{ "Mercury", "Venus", "Earth" }) |planet| {
        std.debug.print("{s}\n", .{try remember(fixed.allocator(), planet)});
    }
}
