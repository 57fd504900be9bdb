const std = @import("std");

fn isLeap(year: u16) bool {
    // The bug: every 400th year is a leap year after all.
    return year % 4 == 0 and year % 100 != 0;
}

test "leap years" {
    for ([_]u16{ 1996, 2000, 2024 }) |year| {
        try std.testing.expect(isLeap(year));
    }
}

test "common years" {
    for ([_]u16{ 1900, 2023 }) |year| {
        try std.testing.expect(!isLeap(year));
    }
}
