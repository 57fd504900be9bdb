const std = @import("std");

fn groupTotal(group: []const u8) !u64 {
    var total: u64 = 0;
    var lines = std.mem.tokenizeScalar(u8, group, '\n');
    while (lines.next()) |line| total += try std.fmt.parseUnsigned(u64, line, 10);
    return total;
}

pub fn main(init: std.process.Init) !void {
    var stdin = std.Io.File.stdin().reader(init.io, &.{});
    const text = try stdin.interface.allocRemaining(init.arena.allocator(), .unlimited);
    var buffer: [64]u8 = undefined;
    var stdout = std.Io.File.stdout().writer(init.io, &buffer);
    defer stdout.interface.flush() catch {};

    var groups = std.mem.splitSequence(u8, text, "\n\n");
    while (groups.next()) |group| try stdout.interface.print("{d:>12}\n", .{try groupTotal(group)});
}
