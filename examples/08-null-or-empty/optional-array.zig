const std = @import("std");

fn divisors(n: u32) ?[10]u32 {
    var found: [10]u32 = @splat(0);
    var count: usize = 0;
    var d: u32 = 2;
    while (d < n) : (d += 1) {
        if (n % d != 0) continue;
        found[count] = d;
        count += 1;
    }
    return if (count > 0) found else null;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        const n = try std.fmt.parseInt(u32, arg, 10);
        const found = divisors(n);
        try out.print("{d}: {d}\n", .{ n, found[0] });
    }
}
