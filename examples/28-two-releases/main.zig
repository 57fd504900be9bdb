const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const greeting = try init.gpa.dupe(u8, "hello");
    defer init.gpa.free(greeting);
    const name = try init.gpa.dupe(u8, "Milli");
    defer init.gpa.free(name);

    std.debug.print("{s}, {s}\n", .{ greeting, name });
    init.gpa.free(name);
}
