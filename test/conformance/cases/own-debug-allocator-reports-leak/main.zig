const std = @import("std");

const Stack = struct {
    top: ?*Node = null,

    const Node = struct { value: i32, below: ?*Node };

    fn push(stack: *Stack, gpa: std.mem.Allocator, value: i32) !void {
        const node = try gpa.create(Node);
        node.* = .{ .value = value, .below = stack.top };
        stack.top = node;
    }

    fn pop(stack: *Stack, gpa: std.mem.Allocator) ?i32 {
        const node = stack.top orelse return null;
        defer gpa.destroy(node);
        stack.top = node.below;
        return node.value;
    }
};

pub fn main() !void {
    var debug_allocator: std.heap.DebugAllocator(.{}) = .init;
    defer std.debug.print("deinit says: {t}\n", .{debug_allocator.deinit()});
    const gpa = debug_allocator.allocator();

    var stack: Stack = .{};
    try stack.push(gpa, 1);
    try stack.push(gpa, 2);
    std.debug.print("popped {?d}\n", .{stack.pop(gpa)});
}
