const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const name = try init.gpa.dupe(u8, "Milli");
    defer init.gpa.free(name);

    std.debug.print("hello, {s}\n", .{name});
    init.gpa.free(name);
}
