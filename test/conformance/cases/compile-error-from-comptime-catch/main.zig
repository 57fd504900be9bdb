const std = @import("std");

fn port(comptime text: []const u8) u16 {
    return comptime std.fmt.parseInt(u16, text, 10) catch |err| @compileError("bad port: " ++ @errorName(err));
}

pub fn main() void {
    std.debug.print("{d} {d}\n", .{ port("8080"), port("80800") });
}
