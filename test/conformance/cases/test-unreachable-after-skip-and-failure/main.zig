const std = @import("std");

fn toRoman(n: u8) ![]const u8 {
    return switch (n) {
        0 => error.NoZero,
        1 => "I",
        else => "many",
    };
}

test "later" {
    return error.SkipZigTest;
}

test "one" {
    try std.testing.expect((try toRoman(1)).len == 2);
}

test "zero" {
    _ = toRoman(0) catch unreachable;
}

test "never reached" {}

test "nor this" {}
