const std = @import("std");

test "passes" {
    try std.testing.expect(std.debug.runtime_safety);
}

test "fails" {
    try std.testing.expect(@import("builtin").mode == .Debug);
}

test "leaks" {
    _ = try std.testing.allocator.create(u8);
}
