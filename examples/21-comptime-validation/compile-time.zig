const std = @import("std");

fn parsePort(text: []const u8) !u16 {
    const port = try std.fmt.parseInt(u16, text, 10);
    if (port < 1024) return error.Privileged;
    return port;
}

const default_port = parsePort("80") catch |err|
    @compileError("bad default port: " ++ @errorName(err));

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    const port = if (args.len > 1)
        try parsePort(args[1])
    else
        default_port;
    try out.print("port {d}\n", .{port});
}
