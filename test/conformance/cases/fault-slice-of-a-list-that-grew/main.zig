const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var list: std.ArrayList(u64) = .empty;
    try list.append(init.gpa, 1);
    const stale = list.items;
    try list.appendNTimes(init.gpa, 2, 1000);
    std.debug.print("grown\n", .{});
    stale[0] = 3;
}
