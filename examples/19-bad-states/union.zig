const std = @import("std");

const Download = union(enum) {
    waiting,
    done: struct { bytes: u32 },
};

fn start(name: []const u8) Download {
    if (std.mem.eql(u8, name, "cached")) {
        return .{ .done = .{ .bytes = 0 } };
    }
    if (std.mem.eql(u8, name, "huge")) return .waiting;
    return .{ .done = .{ .bytes = 512 } };
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |name| {
        switch (start(name)) {
            .done => |d| try out.print("{d} bytes\n", .{d.bytes}),
            .waiting => try out.writeAll("waiting\n"),
        }
    }
}
