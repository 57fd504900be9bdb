const std = @import("std");

pub const Roll = struct {
    count: u8,
    sides: u8,

    pub fn max(roll: Roll) u16 {
        return @as(u16, roll.count) * roll.sides;
    }
};

pub fn parse(text: []const u8) !Roll {
    const parts = std.mem.cutScalar(u8, text, 'd') orelse
        return error.NotARoll;
    const count, const sides = parts;
    return .{
        .count = try std.fmt.parseInt(u8, count, 10),
        .sides = try std.fmt.parseInt(u8, sides, 10),
    };
}
