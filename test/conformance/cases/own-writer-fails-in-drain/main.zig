const std = @import("std");

const Quota = struct {
    left: usize,
    interface: std.Io.Writer = .{ .buffer = &.{}, .vtable = &.{ .drain = drain } },

    fn drain(writer: *std.Io.Writer, data: []const []const u8, _: usize) std.Io.Writer.Error!usize {
        const quota: *Quota = @alignCast(@fieldParentPtr("interface", writer));
        if (data[0].len > quota.left) return error.WriteFailed;
        quota.left -= data[0].len;
        return data[0].len;
    }
};

pub fn main() !void {
    var quota: Quota = .{ .left = 8 };
    try quota.interface.writeAll("short");
    try quota.interface.print("{s} {d}", .{ "too long", 1 });
}
