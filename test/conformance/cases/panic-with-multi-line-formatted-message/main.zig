const std = @import("std");

fn check(row: []const u8, width: u32) void {
    if (row.len != width) std.debug.panic("ragged grid:\n  '{s}'\n  is not {d} wide ✗", .{ row, width });
}

pub fn main(init: std.process.Init) !void {
    for ([_][]const u8{ "#..", ".#" }) |row| {
        try std.Io.File.stdout().writeStreamingAll(init.io, row);
        check(row, 3);
    }
}
