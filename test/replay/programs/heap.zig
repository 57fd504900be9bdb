const std = @import("std");

const Node = struct { value: u32, next: ?*Node };

var made: u32 = 0;

fn push(gpa: std.mem.Allocator, next: ?*Node) !*Node {
    const node = try gpa.create(Node);
    errdefer gpa.destroy(node);
    defer made += 1;
    if (made == 3) return error.Full;
    node.* = .{ .value = made, .next = next };
    return node;
}

pub fn main() !void {
    const gpa = std.heap.page_allocator;
    var head: ?*Node = null;
    for (0..3) |_| {
        head = try push(gpa, head);
    }
    std.debug.print("built\n", .{});
    const text = try gpa.alloc(u8, 5);
    gpa.free(text);
    _ = push(gpa, head) catch null;
    std.debug.print("{d}\n", .{text.len});
}
