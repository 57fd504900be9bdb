const std = @import("std");

const print = std.debug.print;

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const cwd = std.Io.Dir.cwd();
    var buffer: [16]u8 = undefined;
    try cwd.writeFile(io, .{ .sub_path = "copy.txt", .data = "old" });
    try cwd.writeFile(io, .{ .sub_path = "source.txt", .data = "new" });

    const fresh = try cwd.statFile(io, "source.txt", .{});
    print("made within the hour: {}\n", .{@abs(fresh.mtime.untilNow(io, .real).toSeconds()) < 3600});

    const copy = try cwd.openFile(io, "copy.txt", .{ .mode = .read_write });
    defer copy.close(io);
    try copy.setTimestamps(io, .{
        .access_timestamp = .{ .new = .fromNanoseconds(1_000_000_000 * std.time.ns_per_s) },
        .modify_timestamp = .{ .new = .fromNanoseconds(1_234_567_890 * std.time.ns_per_s) },
    });
    const set = try copy.stat(io);
    print("size {d}, accessed {d}, modified {d}\n", .{ set.size, set.atime.?.toSeconds(), set.mtime.toSeconds() });

    for (0..2) |_| print("updateFile: {t}\n", .{try cwd.updateFile(io, "source.txt", cwd, "copy.txt", .{})});
    print("the copy holds {s}\n", .{try cwd.readFile(io, "copy.txt", &buffer)});
    try copy.writeStreamingAll(io, "x");
    print("a write moves the time: {}\n", .{(try copy.stat(io)).mtime.nanoseconds > set.mtime.nanoseconds});

    try cwd.hardLink("source.txt", cwd, "twin.txt", io, .{});
    const twin = try cwd.statFile(io, "twin.txt", .{});
    try cwd.deleteFile(io, "source.txt");
    const alone = try cwd.statFile(io, "twin.txt", .{});
    print("links: {d}, {d}, {d}; same inode: {}\n", .{ fresh.nlink, twin.nlink, alone.nlink, twin.inode == fresh.inode });
}
