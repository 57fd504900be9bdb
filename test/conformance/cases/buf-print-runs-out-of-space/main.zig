const std = @import("std");

fn label(buffer: []u8, name: []const u8, score: u32) ![]u8 {
    return try std.fmt.bufPrint(buffer, "{s}: {d:>6}", .{ name, score });
}

pub fn main() !void {
    var buffer: [12]u8 = undefined;
    std.debug.print("{s}\n", .{try label(&buffer, "Ann", 12)});
    std.debug.print("{s}\n", .{try label(&buffer, "Bartholomew", 7)});
}
