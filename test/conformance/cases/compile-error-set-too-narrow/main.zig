const std = @import("std");

const ParseError = error{Empty};

fn parse(text: []const u8) ParseError!u8 {
    if (text.len == 0) return error.Empty;
    return try std.fmt.parseInt(u8, text, 10);
}

pub fn main() void {
    _ = parse("1") catch 0;
}
