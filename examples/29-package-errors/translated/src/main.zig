const std = @import("std");
const duration = @import("duration");

fn readTimeout(text: []const u8) !u64 {
    return duration.parse(text) catch |err| {
        std.log.err("timeout {s}: {t}", .{ text, err });
        return error.BadSetting;
    };
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        try out.print("{d} s\n", .{try readTimeout(arg)});
    }
}
