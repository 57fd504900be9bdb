const std = @import("std");

const Pet = struct { name: []const u8, legs: u8 };

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;
    const legs = init.environ_map.get("LEGS") orelse "4";

    const text = try arena.printSentinel(
        \\.{{
        \\    .name = "Milli",
        \\    .legs = {s},
        \\}}
    , .{legs}, 0);

    var diag: std.zon.parse.Diagnostics = undefined;
    const pet = std.zon.parse.fromSlice(Pet, .{
        .gpa = init.gpa,
        .arena = arena,
        .source = text,
        .diagnostics = &diag,
    }) catch |err| {
        try out.print("{f}\n", .{diag.fmt("pet.zon")});
        return err;
    };
    try out.print("{s}: {d} legs\n", .{ pet.name, pet.legs });
}
