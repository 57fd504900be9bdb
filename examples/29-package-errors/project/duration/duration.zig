const std = @import("std");

fn secondsIn(unit: u8) !u64 {
    return switch (unit) {
        's' => 1,
        'm' => 60,
        'h' => 3600,
        else => error.UnknownUnit,
    };
}

/// The seconds in a text such as "90m".
pub fn parse(text: []const u8) !u64 {
    if (text.len == 0) return error.Empty;
    const unit = try secondsIn(text[text.len - 1]);
    const digits = text[0 .. text.len - 1];
    return unit * try std.fmt.parseInt(u32, digits, 10);
}
