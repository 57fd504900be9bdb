const std = @import("std");
const Allocator = std.mem.Allocator;

fn parseAll(gpa: Allocator, words: []const []const u8) ![]u8 {
    const numbers = try gpa.alloc(u8, words.len);
    for (numbers, words) |*number, word| {
        number.* = try std.fmt.parseInt(u8, word, 10);
    }
    return numbers;
}

test "good numbers" {
    const gpa = std.testing.allocator;
    const all = try parseAll(gpa, &.{ "1", "2" });
    defer gpa.free(all);
    try std.testing.expectEqualSlices(u8, &.{ 1, 2 }, all);
}

test "a bad number" {
    const gpa = std.testing.allocator;
    const result = parseAll(gpa, &.{ "1", "x" });
    try std.testing.expectError(error.InvalidCharacter, result);
}
