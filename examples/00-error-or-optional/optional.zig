const std = @import("std");

const Move = enum { rock, paper, scissors };

fn parseMove(text: []const u8) ?Move {
    if (std.mem.eql(u8, text, "R")) return .rock;
    if (std.mem.eql(u8, text, "P")) return .paper;
    if (std.mem.eql(u8, text, "S")) return .scissors;
    return null;
}

pub fn main(init: std.process.Init) !void {
    var buffer: [256]u8 = undefined;
    var stdin = std.Io.File.stdin().reader(init.io, &buffer);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});

    while (try stdin.interface.takeDelimiter('\n')) |line| {
        const move = parseMove(line) orelse return error.BadMove;
        try stdout.interface.print("you play {t}\n", .{move});
    }
}
