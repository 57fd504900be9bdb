const std = @import("std");
const Utf8View = std.unicode.Utf8View;

fn firstNonAscii(text: []const u8) ?u21 {
    const view = Utf8View.init(text) catch return null;
    var it = view.iterator();
    while (it.nextCodepoint()) |c| {
        if (c > 0x7f) return c;
    }
    return null;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |hex| {
        var buffer: [64]u8 = undefined;
        const text = try std.fmt.hexToBytes(&buffer, hex);
        if (firstNonAscii(text)) |c| {
            try out.print("{s}: found {u}\n", .{ hex, c });
        } else {
            try out.print("{s}: plain ASCII\n", .{hex});
        }
    }
}
