const std = @import("std");

fn countPrimes(gpa: std.mem.Allocator, limit: u32) !u32 {
    const composite = try gpa.alloc(bool, limit);
    defer gpa.free(composite);
    @memset(composite, false);
    var count: u32 = 0;
    for (2..limit) |n| {
        if (composite[n]) continue;
        count += 1;
        var multiple = n * n;
        while (multiple < limit) : (multiple += n) composite[multiple] = true;
    }
    return count;
}

pub fn main(init: std.process.Init) !void {
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    try stdout.interface.print("{t}\n", .{@import("builtin").mode});
    for ((try init.minimal.args.toSlice(init.arena.allocator()))[1..]) |arg| {
        try stdout.interface.print("{d}\n", .{try countPrimes(init.gpa, try std.fmt.parseInt(u32, arg, 10))});
    }
}
