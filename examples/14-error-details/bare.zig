const std = @import("std");

fn countOnes(bits: []const u8) !u32 {
    errdefer std.log.info("rolling back", .{});
    var ones: u32 = 0;
    for (bits) |c| switch (c) {
        '0' => {},
        '1' => ones += 1,
        else => return error.NotABit,
    };
    return ones;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |bits| {
        try out.print("{d} ones\n", .{try countOnes(bits)});
    }
}
