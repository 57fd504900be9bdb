const std = @import("std");

pub fn reverse(bytes: []u8) void {
    std.mem.reverse(u8, bytes);
}

test {
    std.testing.refAllDecls(@This());
}

test "fuzz runs once without the fuzzer" {
    try std.testing.fuzz({}, struct {
        fn one(_: void, smith: *std.testing.Smith) !void {
            var bytes = smith.value([4]u8);
            reverse(&bytes);
        }
    }.one, .{});
}

test "formats" {
    std.testing.log_level = .debug;
    std.log.debug("now shown", .{});
    try std.testing.expectFmt("1.50", "{d:.2}", .{1.5});
    try std.testing.expectEqualDeep(@as([]const ?u8, &.{ 1, null }), @as([]const ?u8, &.{ 1, 2 }));
}
