const std = @import("std");

const Download = struct {
    done: bool,
    bytes: ?u32 = null,
};

fn start(name: []const u8) Download {
    if (std.mem.eql(u8, name, "cached")) return .{ .done = true };
    if (std.mem.eql(u8, name, "huge")) return .{ .done = false };
    return .{ .done = true, .bytes = 512 };
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |name| {
        const download = start(name);
        if (download.done) {
            try out.print("{d} bytes\n", .{download.bytes.?});
        } else {
            try out.writeAll("waiting\n");
        }
    }
}
