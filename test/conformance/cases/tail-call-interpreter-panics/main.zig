const std = @import("std");

const Step = *const fn (u32, u8) u8;
const steps = [_]Step{ &even, &odd };

fn even(left: u32, total: u8) u8 {
    if (left == 0) return total + 200;
    return @call(.always_tail, steps[left % 2], .{ left - 1, total });
}

fn odd(left: u32, total: u8) u8 {
    return @call(.always_tail, even, .{ left, total });
}

pub fn main() void {
    std.debug.print("{d}\n", .{even(3_000_000, 7)});
    std.debug.print("{d}\n", .{even(3_000_000, 77)});
}
