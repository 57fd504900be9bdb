const std = @import("std");

fn parse(text: []const u8) !usize {
    if (text.len == 0) return error.Empty;
    return std.fmt.parseInt(usize, text, 10);
}

test "a task returns a large number" {
    var task = try std.testing.io.concurrent(parse, .{"5000000000"});
    try std.testing.expectEqual(5_000_000_000, try task.await(std.testing.io));
}

test "a task returns an error" {
    var task = try std.testing.io.concurrent(parse, .{""});
    _ = try task.await(std.testing.io);
}
