const std = @import("std");

fn checkedAdd(a: u8, b: u8) u8 {
    return std.math.add(u8, a, b) catch |err| std.debug.panic("{d} + {d}: {t}", .{ a, b, err });
}

pub fn main() u8 {
    return checkedAdd(checkedAdd(100, 100), 100);
}
