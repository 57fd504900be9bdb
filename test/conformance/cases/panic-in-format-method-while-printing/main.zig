const std = @import("std");

const Ratio = struct {
    top: u32,
    bottom: u32,

    pub fn format(ratio: Ratio, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        try writer.print("{d}", .{ratio.top / ratio.bottom});
    }
};

pub fn main() void {
    std.debug.print("{f} and {f}\n", .{ Ratio{ .top = 6, .bottom = 3 }, Ratio{ .top = 1, .bottom = 0 } });
}
