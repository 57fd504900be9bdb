const std = @import("std");
const json = std.json;

const Pet = struct { name: []const u8, legs: u8 };

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;
    const legs = init.environ_map.get("LEGS") orelse "4";

    const text = try arena.print(
        \\{{
        \\    "name": "Milli",
        \\    "legs": {s}
        \\}}
    , .{legs});

    var diag: json.Diagnostics = .{};
    var scanner: json.Scanner = .initCompleteInput(arena, text);
    scanner.enableDiagnostics(&diag);
    const parse = json.parseFromTokenSourceLeaky;
    const pet = parse(Pet, arena, &scanner, .{}) catch |err| {
        const place = .{ diag.getLine(), diag.getColumn() };
        try out.print("{d}:{d}\n", place);
        return err;
    };
    try out.print("{s}: {d} legs\n", .{ pet.name, pet.legs });
}
