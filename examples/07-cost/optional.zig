const std = @import("std");

noinline fn digit(c: u8) ?u8 {
    if (c < '0' or c > '9') return null;
    return c - '0';
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        var sum: u64 = 0;
        for (0..try std.fmt.parseInt(u32, arg, 10)) |i| {
            sum += digit(@truncate(i)) orelse 0;
        }
        try out.print("sum: {d}\n", .{sum});
    }
    inline for (.{ u8, u64, *u8 }) |T| {
        const size = @sizeOf(?T);
        try out.print("with {}: {d} bytes\n", .{ T, size });
    }
}
