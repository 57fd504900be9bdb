const std = @import("std");

const Diagnostics = struct { number: usize, key: []const u8 };

fn check(lines: []const []const u8, diag: *Diagnostics) !void {
    for (lines, 1..) |line, number| {
        var parts = std.mem.splitScalar(u8, line, '=');
        const key = parts.first();
        const text = parts.rest();
        errdefer diag.* = .{ .number = number, .key = key };
        const value = try std.fmt.parseInt(u16, text, 10);
        std.log.info("{d}: {s} is {d}", .{ number, key, value });
    }
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var diag: Diagnostics = undefined;
    check(args[1..], &diag) catch |err| {
        std.log.err("{d}: bad {s}", .{ diag.number, diag.key });
        return err;
    };
}
