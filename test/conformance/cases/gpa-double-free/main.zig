const std = @import("std");

const Node = struct { value: u32 };

fn release(gpa: std.mem.Allocator, node: *Node) void {
    gpa.destroy(node);
}

pub fn main(init: std.process.Init) !void {
    const keep = try init.gpa.create(Node);
    defer init.gpa.destroy(keep);
    const node = try init.gpa.create(Node);
    node.* = .{ .value = 7 };
    release(init.gpa, node);
    init.gpa.destroy(node);
    std.debug.print("still running\n", .{});
}
