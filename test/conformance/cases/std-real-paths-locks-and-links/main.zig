const std = @import("std");
const cwd = std.Io.Dir.cwd();
const print = std.debug.print;

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const arena = init.arena.allocator();
    try cwd.createDirPath(io, "a/b");
    const first = try cwd.createFile(io, "a/b/file", .{});
    try cwd.symLink(io, "a/b/file", "link", .{});

    const here = try std.process.currentPathAlloc(io, arena);
    print("{} {s}\n", .{ std.fs.path.isAbsolute(here), (try cwd.realPathFileAlloc(io, "a/../link", arena))[here.len..] });
    var buffer: [std.fs.max_path_bytes]u8 = undefined;
    print("{s}\n", .{buffer[here.len..try first.realPath(io, &buffer)]});
    print("{any}\n", .{cwd.realPathFileAlloc(io, "absent", arena)});
    print("{any}\n", .{cwd.openFile(io, "link", .{ .follow_symlinks = false })});

    const second = try cwd.openFile(io, "link", .{});
    try first.lock(io, .exclusive);
    print("{} ", .{try second.tryLock(io, .shared)});
    try first.downgradeLock(io);
    print("{} {} ", .{ try second.tryLock(io, .shared), try second.tryLock(io, .exclusive) });
    print("{any} ", .{cwd.openFile(io, "link", .{ .lock = .exclusive, .lock_nonblocking = true })});
    first.close(io);
    print("{}\n", .{try second.tryLock(io, .exclusive)});
}
