const std = @import("std");

const Clock = std.Io.Clock;

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    for (std.enums.values(Clock)) |clock| {
        const start = clock.now(io);
        var turns: u32 = 0;
        while (start.untilNow(io, clock).nanoseconds == 0 and turns < 1_000_000) turns += 1;
        const resolution = try clock.resolution(io);
        std.debug.print("{t}: advances {}, has a resolution {}\n", .{ clock, turns < 1_000_000, resolution.nanoseconds > 0 });
    }

    const wall = Clock.awake.now(io);
    const cpu = Clock.cpu_process.now(io);
    try io.sleep(.fromMilliseconds(200), .awake);
    const cpu_spent = cpu.untilNow(io, .cpu_process);
    const wall_spent = wall.untilNow(io, .awake);
    std.debug.print("slept long enough: {}\n", .{wall_spent.toMilliseconds() >= 200});
    std.debug.print("sleep is not CPU time: {}\n", .{wall_spent.toMilliseconds() - cpu_spent.toMilliseconds() >= 150});
}
