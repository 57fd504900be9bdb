const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    const user = init.environ_map.get("USER");
    try out.print("hello, {s}\n", .{user.?});
}
