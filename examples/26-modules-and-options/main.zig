const std = @import("std");
const dice = @import("dice");
const options = @import("build_options");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |arg| {
        const roll = dice.parse(arg) catch |err| {
            if (options.strict) return err;
            try out.print("ignoring {s}\n", .{arg});
            continue;
        };
        try out.print("{s}: up to {d}\n", .{ arg, roll.max() });
    }
}
