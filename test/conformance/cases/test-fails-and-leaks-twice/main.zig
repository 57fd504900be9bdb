const std = @import("std");

const gpa = std.testing.allocator;

fn greet(name: []const u8) ![]u8 {
    return std.mem.concat(gpa, u8, &.{ "hello ", name });
}

test "frees only after the check" {
    const text = try greet("Ada");
    try std.testing.expect(text.len == 3);
    gpa.free(text);
}

test "clean" {
    gpa.free(try greet("Bob"));
}

test "leaks twice" {
    _ = try gpa.create(u32);
    _ = try gpa.create(u32);
}
