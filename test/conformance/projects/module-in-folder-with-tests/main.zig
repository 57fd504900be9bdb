const std = @import("std");
const vec = @import("vec");

test "dot product" {
    try std.testing.expectEqual(32, vec.dot(.{ 1, 2, 3 }, .{ 4, 5, 6 }));
}

test "normalizing zero" {
    _ = try vec.normalize(.{ 0, 0, 0 });
}
