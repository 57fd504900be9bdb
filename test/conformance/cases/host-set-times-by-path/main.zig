const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const cwd = std.Io.Dir.cwd();
    try cwd.writeFile(init.io, .{ .sub_path = "log.txt", .data = "entry" });
    try cwd.setTimestamps(init.io, "log.txt", .{ .modify_timestamp = .{ .new = .{ .nanoseconds = 86_400 * std.time.ns_per_s } } });
    const stat = try cwd.statFile(init.io, "log.txt", .{});
    std.debug.print("{d} bytes, changed at {d}\n", .{ stat.size, stat.mtime.toSeconds() });
}
