const std = @import("std");
const color = @import("color.zig");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    for (args[1..]) |text| {
        const rgb = color.decode(text) catch |err| {
            const why = switch (err) {
                error.MissingHash => "start with #",
                error.WrongLength => "give six digits",
                error.InvalidDigit => "use 0-9 and a-f",
            };
            try out.print("{s}: {s}\n", .{ text, why });
            continue;
        };
        try out.print("{s}: {any}\n", .{ text, rgb });
    }
}
