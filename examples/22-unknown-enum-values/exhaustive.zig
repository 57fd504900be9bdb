const std = @import("std");

const Opcode = enum(u8) { ping = 1, quit = 2 };

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        const byte = try std.fmt.parseInt(u8, arg, 10);
        const opcode: Opcode = @fromBackingInt(byte);
        switch (opcode) {
            .ping => try out.writeAll("pong\n"),
            .quit => try out.writeAll("bye\n"),
        }
    }
}
