const std = @import("std");

fn divisors(n: u32, buffer: []u32) ![]u32 {
    var list: std.ArrayList(u32) = .initBuffer(buffer);
    var d: u32 = 2;
    while (d < n) : (d += 1) {
        if (n % d == 0) try list.appendBounded(d);
    }
    return list.items;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        const n = try std.fmt.parseInt(u32, arg, 10);
        var buffer: [10]u32 = undefined;
        const found = try divisors(n, &buffer);
        try out.print("{d}: {any}\n", .{ n, found });
    }
}
