const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const is_composite = try init.gpa.alloc(bool, 200_000);
    defer init.gpa.free(is_composite);
    @memset(is_composite, false);
    var sum: usize = 0;
    for (2..is_composite.len) |n| {
        if (is_composite[n]) continue;
        sum += n * n;
        var multiple = n * n;
        while (multiple < is_composite.len) : (multiple += n) is_composite[multiple] = true;
    }
    std.debug.print("{d} {any}\n", .{ sum, init.gpa.alloc(u8, 1 << 50) });
}
