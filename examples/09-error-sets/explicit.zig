const std = @import("std");

const AgeError = error{ Overflow, InvalidCharacter, TooOld };

fn parseAge(text: []const u8) AgeError!u8 {
    const age = try std.fmt.parseInt(u8, text, 10);
    if (age > 150) return error.TooOld;
    return age;
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    const Result = @TypeOf(parseAge(""));
    const Set = @typeInfo(Result).error_union.error_set;
    if (@typeInfo(Set).error_set.error_names) |names| {
        inline for (names) |name| {
            try out.print("may be {s}\n", .{name});
        }
    } else try out.writeAll("may be anything\n");

    for (args[1..]) |arg| {
        try out.print("age {d}\n", .{try parseAge(arg)});
    }
}
