const std = @import("std");
const stock = @import("stock.zig");

fn order(item: []const u8) !void {
    if (item.len > 12) return error.Rejected;
    try stock.reserve(item);
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |item| {
        order(item) catch |err| {
            try out.print("{s}: {t}\n", .{ item, err });
            continue;
        };
        try out.print("{s}: ordered\n", .{item});
    }
}
