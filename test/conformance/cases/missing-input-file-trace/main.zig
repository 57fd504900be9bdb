const std = @import("std");

fn readInput(io: std.Io, gpa: std.mem.Allocator, day: u8) ![]u8 {
    var name: [32]u8 = undefined;
    const path = try std.fmt.bufPrint(&name, "inputs/day{d:0>2}.txt", .{day});
    errdefer |err| std.log.err("{s}: {t}", .{ path, err });
    return try std.Io.Dir.cwd().readFileAlloc(io, path, gpa, .unlimited);
}

pub fn main(init: std.process.Init) !void {
    const input = try readInput(init.io, init.gpa, 7);
    defer init.gpa.free(input);
}
