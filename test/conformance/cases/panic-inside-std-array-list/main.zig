const std = @import("std");

fn fill(list: *std.ArrayList(u8), text: []const u8) void {
    for (text) |c| list.appendAssumeCapacity(c);
}

pub fn main() void {
    var storage: [4]u8 = undefined;
    var list: std.ArrayList(u8) = .initBuffer(&storage);
    fill(&list, "hello");
}
