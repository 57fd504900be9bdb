const std = @import("std");

fn squares(gpa: std.mem.Allocator, count: u32) !std.ArrayList(u32) {
    var list: std.ArrayList(u32) = try .initCapacity(gpa, count);
    for (0..count) |i| list.appendAssumeCapacity(@intCast(i * i));
    return list;
}

pub fn main(init: std.process.Init) !void {
    const list = try squares(init.gpa, 5);
    std.debug.print("{any}\n", .{list.items});
}
