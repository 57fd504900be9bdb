const std = @import("std");

var stop: std.atomic.Value(bool) = .init(false);

fn spin() void {
    while (!stop.load(.acquire)) {}
}

fn pick(items: []const u8, index: usize) u8 {
    return items[index];
}

fn fail(index: usize) void {
    std.debug.print("{c}\n", .{pick("zig", index)});
}

pub fn main() !void {
    const spinner = try std.Thread.spawn(.{}, spin, .{});
    (try std.Thread.spawn(.{}, fail, .{1 << 33})).join();
    stop.store(true, .release);
    spinner.join();
}
