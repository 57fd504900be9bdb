const std = @import("std");

const RequestError = error{ Timeout, Refused };

/// "slow" answers the third time, and "closed" never does.
fn request(host: []const u8, attempt: u8) RequestError!u16 {
    const slow = std.mem.eql(u8, host, "slow");
    if (slow and attempt < 3) return error.Timeout;
    if (std.mem.eql(u8, host, "closed")) return error.Refused;
    return 200;
}

fn fetch(host: []const u8) !u16 {
    var attempt: u8 = 1;
    while (attempt <= 5) : (attempt += 1) {
        return request(host, attempt) catch |err| switch (err) {
            error.Timeout => continue,
            error.Refused => return err,
        };
    }
    return error.Timeout;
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
