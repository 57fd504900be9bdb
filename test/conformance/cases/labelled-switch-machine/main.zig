const std = @import("std");

const Op = enum { double, decrement, stop };

fn run(program: []const Op, start: u8) !u8 {
    var value = start;
    var next: usize = 0;
    machine: switch (program[0]) {
        inline .double, .decrement => |op| {
            value = try if (op == .double) std.math.mul(u8, value, 2) else std.math.sub(u8, value, 1);
            next += 1;
            continue :machine program[next];
        },
        .stop => return value,
    }
}

pub fn main() !void {
    std.debug.print("{d}\n", .{try run(&.{ .double, .decrement, .stop }, 5)});
    _ = try run(&.{ .double, .double, .stop }, 100);
}
