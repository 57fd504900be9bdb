const std = @import("std");

const gpa = std.testing.allocator;

test "frees twice" {
    const keep = try gpa.alloc(u8, 4);
    defer gpa.free(keep);
    const bytes = try gpa.alloc(u8, 4);
    defer gpa.free(bytes);
    gpa.free(bytes);
}

test "goes on" {}
