const std = @import("std");

const planets = [_][]const u8{ "mercury", "venus", "earth" };

fn find(name: []const u8) isize {
    for (planets, 0..) |planet, i| {
        if (std.mem.eql(u8, planet, name)) return @intCast(i);
    }
    return -1;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |name| {
        const i = find(name);
        try out.print("{s} is planet {d}\n", .{ name, i + 1 });
    }
}
