const std = @import("std");
const Allocator = std.mem.Allocator;

const User = struct {
    name: []u8,
    email: []u8,

    fn init(gpa: Allocator, id: []const u8) !User {
        const name = try gpa.dupe(u8, id);
        const parts = &.{ id, "@example.com" };
        const email = try std.mem.concat(gpa, u8, parts);
        return .{ .name = name, .email = email };
    }

    fn deinit(user: User, gpa: Allocator) void {
        gpa.free(user.name);
        gpa.free(user.email);
    }
};

test "a user has an email" {
    const gpa = std.testing.allocator;
    const user = try User.init(gpa, "ada");
    defer user.deinit(gpa);
    try std.testing.expectEqual(15, user.email.len);
}
