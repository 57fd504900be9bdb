const std = @import("std");

pub fn main(init: std.process.Init) !void {
    inline for (.{ u8, usize, []const u8 }) |T| {
        var list: std.ArrayList(T) = .empty;
        defer list.deinit(init.gpa);
        for (0..3) |_| {
            _ = try list.addManyAsSlice(init.gpa, list.capacity - list.items.len + 1);
            std.debug.print("{d} ", .{list.capacity});
        }
    }
}
