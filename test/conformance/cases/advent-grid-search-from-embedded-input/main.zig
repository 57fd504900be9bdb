const std = @import("std");

const input = @embedFile("input.txt");

const Point = struct { x: i32, y: i32 };
const Step = struct { at: Point, cost: u32 };

fn cheaper(_: void, a: Step, b: Step) std.math.Order {
    return std.math.order(a.cost, b.cost);
}

pub fn main(init: std.process.Init) !void {
    const gpa = init.gpa;
    var risks: std.AutoHashMap(Point, u8) = .init(gpa);
    defer risks.deinit();
    var goal: Point = .{ .x = 0, .y = -1 };
    var rows = std.mem.tokenizeScalar(u8, input, '\n');
    while (rows.next()) |row| {
        goal.y += 1;
        for (row, 0..) |c, x| {
            goal.x = @intCast(x);
            try risks.put(goal, try std.fmt.charToDigit(c, 10));
        }
    }

    var queue: std.PriorityQueue(Step, void, cheaper) = .empty;
    defer queue.deinit(gpa);
    try queue.push(gpa, .{ .at = .{ .x = 0, .y = 0 }, .cost = 0 });
    const best = while (queue.pop()) |step| {
        if (std.meta.eql(step.at, goal)) break step.cost;
        for ([_][2]i32{ .{ 1, 0 }, .{ 0, 1 }, .{ -1, 0 }, .{ 0, -1 } }) |move| {
            const next: Point = .{ .x = step.at.x + move[0], .y = step.at.y + move[1] };
            const risk = risks.fetchRemove(next) orelse continue;
            try queue.push(gpa, .{ .at = next, .cost = step.cost + risk.value });
        }
    } else return error.NoPath;

    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    try stdout.interface.print("part 1: {d}\n", .{best});
}
