const std = @import("std");

fn half(n: u32) ?u32 {
    return if (n % 2 == 0) n / 2 else null;
}

fn twice(n: u32) u32 {
    return n * 2;
}

test "round trip" {
    try std.testing.expectEqual(4, twice(half(4)));
}
