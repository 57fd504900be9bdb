const std = @import("std");

// 1 < 2 && "é" isn't &amp; markup
fn half(n: u8) !u8 {
    if (n & 1 == 1) return error.Odd;

    return n >> 1;
}

pub fn main() !void {
    const text =
        \\<b>
        \\  12
    ;
    const rows = [_]u8{
        1,
    };
    std.debug.print("{s} {d}\n", .{ text, try half(rows[0]) });
}
