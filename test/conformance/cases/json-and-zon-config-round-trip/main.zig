const std = @import("std");

const Config = struct { name: []const u8, port: u16 = 80, tags: []const []const u8 = &.{} };

const defaults: Config = @import("defaults.zon");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    try stdout.interface.print("{f}\n", .{std.json.fmt(defaults, .{ .whitespace = .indent_2 })});
    const parsed = try std.json.parseFromSliceLeaky(Config, arena, "{\"name\": \"b\"}", .{});
    try stdout.interface.print("{s}:{d}\n", .{ parsed.name, parsed.port });
    _ = try std.json.parseFromSliceLeaky(Config, arena, "{\"port\": 1}", .{});
}
