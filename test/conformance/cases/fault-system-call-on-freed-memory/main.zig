const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const text = try std.heap.page_allocator.dupe(u8, "never printed\n");
    std.heap.page_allocator.free(text);
    try std.Io.File.stdout().writeStreamingAll(init.io, text);
}
