const std = @import("std");

fn count(io: std.Io, dir: std.Io.Dir) !u32 {
    var total: u32 = 0;
    var it = dir.iterate();
    while (try it.next(io)) |_| total += 1;
    return total;
}

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const dir = try std.Io.Dir.cwd().createDirPathOpen(io, "logs", .{ .open_options = .{ .iterate = true } });
    defer dir.close(io);
    for (0..300) |i| {
        var name: [32]u8 = undefined;
        try dir.writeFile(io, .{ .sub_path = try std.fmt.bufPrint(&name, "día-{d}.log", .{i}), .data = "" });
    }
    std.debug.print("before: {d}\n", .{try count(io, dir)});

    var deleted: u32 = 0;
    var it = dir.iterate();
    while (try it.next(io)) |entry| : (deleted += 1) try dir.deleteFile(io, entry.name);
    std.debug.print("deleted: {d}, left: {d}\n", .{ deleted, try count(io, dir) });
}
