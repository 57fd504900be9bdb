const std = @import("std");

fn describe(gpa: std.mem.Allocator, count: u32) ![]const u8 {
    return if (count == 0) "none" else try std.fmt.allocPrint(gpa, "{d}", .{count});
}

pub fn main(init: std.process.Init) !void {
    var buffer: [300_000]u8 = undefined;
    const text = try describe(init.gpa, 3);
    std.debug.print("{s}\n", .{text});
    init.gpa.free(text);
    init.gpa.free(@as([]u8, &buffer));
}
