const std = @import("std");

const Pet = struct { name: []const u8, legs: u8 };

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;
    const legs = init.environ_map.get("LEGS") orelse "4";

    const text = try std.fmt.allocPrintSentinel(arena,
        \\.{{
        \\    .name = "Milli",
        \\    .legs = {s},
        \\}}
    , .{legs}, 0);

    var diag: std.zon.parse.Diagnostics = .{};
    const parse = std.zon.parse.fromSliceAlloc;
    const pet = parse(Pet, arena, text, &diag, .{}) catch |err| {
        try out.print("{f}", .{diag});
        return err;
    };
    try out.print("{s}: {d} legs\n", .{ pet.name, pet.legs });
}
