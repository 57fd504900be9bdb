const std = @import("std");
const c = @import("roman.zig");

fn parseRoman(text: [:0]const u8) ?c_int {
    var value: c_int = undefined;
    const status = c.roman_parse(text, &value);
    return if (status == c.ROMAN_OK) value else null;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        const value = parseRoman(arg) orelse
            return error.NotANumeral;
        try out.print("{s} is {d}\n", .{ arg, value });
    }
}
