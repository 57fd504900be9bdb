const std = @import("std");

const items = [_][]const u8{ "tea", "coffee" };

pub fn reserve(item: []const u8) !void {
    for (items) |name| {
        if (std.mem.eql(u8, name, item)) return;
    }
    return error.Rejected;
}
