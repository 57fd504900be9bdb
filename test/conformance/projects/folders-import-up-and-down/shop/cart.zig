const std = @import("std");
const limits = @import("rules/limits.zig");

pub fn total(order: []const u8) !u32 {
    var sum: u32 = 0;
    var lines = std.mem.tokenizeScalar(u8, order, '\n');
    while (lines.next()) |line| {
        const name, const count = std.mem.cutScalar(u8, line, ' ') orelse return error.BadLine;
        std.debug.print("adding {s}\n", .{name});
        sum += try limits.check(try std.fmt.parseInt(u32, count, 10));
    }
    return sum;
}
