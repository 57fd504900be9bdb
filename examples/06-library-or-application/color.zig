const std = @import("std");

pub const Rgb = [3]u8;
pub const black: Rgb = .{ 0, 0, 0 };

pub const DecodeError = error{
    MissingHash,
    WrongLength,
    InvalidDigit,
};

pub fn decode(text: []const u8) DecodeError!Rgb {
    const digits = std.mem.cutPrefix(u8, text, "#") orelse
        return error.MissingHash;
    if (digits.len != 6) return error.WrongLength;
    var rgb: Rgb = undefined;
    _ = std.fmt.hexToBytes(&rgb, digits) catch
        return error.InvalidDigit;
    return rgb;
}

pub fn maybeDecode(text: []const u8) ?Rgb {
    return decode(text) catch null;
}
