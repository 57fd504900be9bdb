const std = @import("std");

const testing = std.testing;

fn pair(gpa: std.mem.Allocator) !void {
    const left = try gpa.alloc(u8, 8);
    defer gpa.free(left);
    const right = try gpa.alloc(u8, 8);
    defer gpa.free(right);
}

test "round trip through a file" {
    var tmp = testing.tmpDir(.{});
    defer tmp.cleanup();
    try tmp.dir.writeFile(testing.io, .{ .sub_path = "x.txt", .data = "kept" });
    const text = try tmp.dir.readFileAlloc(testing.io, "x.txt", testing.allocator, .limited(64));
    defer testing.allocator.free(text);
    try testing.expectEqualStrings("kept", text);
}

test "every allocation may fail" {
    try testing.checkAllAllocationFailures(testing.allocator, pair, .{});
}

test "no memory at all" {
    try testing.expectError(error.OutOfMemory, pair(testing.failing_allocator));
}
