const std = @import("std");

pub fn build(b: *std.Build) void {
    _ = b.addModule("duration", .{
        .root_source_file = b.path("duration.zig"),
    });
}
