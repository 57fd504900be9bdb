const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    const user = init.environ_map.get("USER");
    const host = init.environ_map.get("HOST");
    if (user) |user| {
        if (host) |host| {
            return out.print("{s}@{s}\n", .{ user, host });
        }
    }
    return error.NotSet;
}
