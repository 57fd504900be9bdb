const std = @import("std");

const Player = struct { name: []const u8, score: ?u32 };

fn byScore(_: void, a: Player, b: Player) bool {
    return a.score.? > b.score.?;
}

pub fn main() void {
    var players = [_]Player{ .{ .name = "red", .score = 3 }, .{ .name = "blue", .score = null } };
    std.mem.sort(Player, &players, {}, byScore);
}
