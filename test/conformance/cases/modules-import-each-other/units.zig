const std = @import("std");

pub fn grams(amount: u32, unit: []const u8) !u32 {
    if (std.mem.eql(u8, unit, "g")) return amount;
    if (std.mem.eql(u8, unit, "kg")) return amount * 1000;
    return error.UnknownUnit;
}
