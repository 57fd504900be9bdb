const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var arena: std.heap.ArenaAllocator = .init(init.gpa);
    const text = try arena.allocator().dupe(u8, "kept");
    std.debug.print("{s}\n", .{text});
}
