const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var buffer: [256]u8 = undefined;
    var stdout = std.Io.File.stdout().writer(init.io, &buffer);
    const out = &stdout.interface;
    try out.writeAll("P6\n2 2\n255\n");
    for ([_]u24{ 0xff0000, 0x00ff00, 0x0000ff, 0xc3280a }) |colour| try out.writeInt(u24, colour, .big);
    try out.writeAll("fin de l'été\n");
    try out.flush();
}
