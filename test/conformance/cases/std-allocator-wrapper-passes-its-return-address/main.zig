const std = @import("std");

fn reserve(gpa: std.mem.Allocator, len: usize) ?[*]u8 {
    return gpa.rawAlloc(len, .@"1", @returnAddress());
}

pub fn main(init: std.process.Init) void {
    std.debug.print("{s} {}\n", .{ "@returnAddress()", reserve(init.gpa, 5) != null });
}
