const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    const maybe_user = init.environ_map.get("USER");
    const maybe_host = init.environ_map.get("HOST");
    if (maybe_user) |user| {
        if (maybe_host) |host| {
            return out.print("{s}@{s}\n", .{ user, host });
        }
    }
    return error.NotSet;
}
