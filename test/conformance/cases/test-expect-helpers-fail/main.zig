const std = @import("std");

const testing = std.testing;

const Point = struct { x: i32, y: i32 };

fn parseDigit(c: u8) !u8 {
    return if (std.ascii.isDigit(c)) c - '0' else error.NotADigit;
}

test "strings" {
    try testing.expectEqualStrings("hello\nworld\n", "hello\nwordl\n");
}

test "slices" {
    try testing.expectEqualSlices(u32, &.{ 1, 2, 3 }, &.{ 1, 2, 4 });
}

test "structs" {
    try testing.expectEqual(Point{ .x = 1, .y = 2 }, Point{ .x = 1, .y = 3 });
}

test "errors" {
    try testing.expectError(error.NotADigit, parseDigit('x'));
    try testing.expectError(error.NotADigit, parseDigit('7'));
}

test "floats" {
    try testing.expectApproxEqAbs(@as(f64, 3.14), 22.0 / 7.0, 0.001);
}

test parseDigit {
    _ = try parseDigit('?');
}
