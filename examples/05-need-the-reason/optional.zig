const std = @import("std");

/// "slow" answers the third time, and "closed" never does.
fn request(host: []const u8, attempt: u8) ?u16 {
    const slow = std.mem.eql(u8, host, "slow");
    if (slow and attempt < 3) return null;
    if (std.mem.eql(u8, host, "closed")) return null;
    return 200;
}

fn fetch(host: []const u8) !u16 {
    return request(host, 1) orelse error.NoAnswer;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |host| {
        try out.print("{s}: {d}\n", .{ host, try fetch(host) });
    }
}
