const std = @import("std");

const planets = [_][]const u8{ "mercury", "venus", "earth" };

fn find(name: []const u8) ?usize {
    for (planets, 0..) |planet, i| {
        if (std.mem.eql(u8, planet, name)) return i;
    }
    return null;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |name| {
        const i = find(name) orelse {
            try out.print("{s} is not listed\n", .{name});
            continue;
        };
        try out.print("{s} is planet {d}\n", .{ name, i + 1 });
    }
}
