const std = @import("std");

fn greet(gpa: std.mem.Allocator, name: []const u8) ![]u8 {
    return std.fmt.allocPrint(gpa, "Hello, {s}! You are visitor {d}.", .{ name, name.len });
}

fn collect(gpa: std.mem.Allocator) !void {
    var text: std.Io.Writer.Allocating = .init(gpa);
    try text.writer.writeAll("never freed" ** 30);
    var number: std.Io.Writer.Allocating = .init(gpa);
    try number.writer.print("{d}", .{@as(u32, 12345)});
}

fn scratch(gpa: std.mem.Allocator) !void {
    var arena: std.heap.ArenaAllocator = .init(gpa);
    _ = try arena.allocator().alloc(u8, 3000);
}

pub fn main(init: std.process.Init) !void {
    _ = try greet(init.gpa, "Al");
    try collect(init.gpa);
    try scratch(init.gpa);
}
