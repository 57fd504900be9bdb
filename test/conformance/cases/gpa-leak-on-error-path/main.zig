const std = @import("std");

fn shout(gpa: std.mem.Allocator, word: []const u8) ![]u8 {
    const copy = try gpa.alloc(u8, word.len);
    for (word, copy) |c, *upper| {
        if (!std.ascii.isAlphabetic(c)) return error.NotALetter;
        upper.* = std.ascii.toUpper(c);
    }
    return copy;
}

pub fn main(init: std.process.Init) !void {
    for ([_][]const u8{ "zig", "c++" }) |word| {
        const loud = try shout(init.gpa, word);
        defer init.gpa.free(loud);
        std.debug.print("{s}\n", .{loud});
    }
}
