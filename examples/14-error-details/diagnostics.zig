const std = @import("std");

const Diagnostics = struct { column: usize = 0 };

fn countOnes(bits: []const u8, diag: ?*Diagnostics) !u32 {
    errdefer std.log.info("rolling back", .{});
    var ones: u32 = 0;
    for (bits, 1..) |c, column| switch (c) {
        '0' => {},
        '1' => ones += 1,
        else => {
            if (diag) |d| d.column = column;
            return error.NotABit;
        },
    };
    return ones;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |bits| {
        var diag: Diagnostics = .{};
        const ones = countOnes(bits, &diag) catch |err| {
            try out.print("bad column {d}\n", .{diag.column});
            return err;
        };
        try out.print("{d} ones\n", .{ones});
    }
}
