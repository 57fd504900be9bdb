const std = @import("std");

const Count = union(enum) { ones: u32, bad_column: usize };

fn countOnes(bits: []const u8) Count {
    errdefer std.log.info("rolling back", .{});
    var ones: u32 = 0;
    for (bits, 1..) |c, column| switch (c) {
        '0' => {},
        '1' => ones += 1,
        else => return .{ .bad_column = column },
    };
    return .{ .ones = ones };
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |bits| {
        switch (countOnes(bits)) {
            .ones => |n| try out.print("{d} ones\n", .{n}),
            .bad_column => |n| {
                try out.print("bad column {d}\n", .{n});
            },
        }
    }
}
