const std = @import("std");
const builtin = @import("builtin");
const Dir = std.Io.Dir;
const print = std.debug.print;

fn cat(io: std.Io, dir: Dir, path: []const u8, label: []const u8) void {
    var buffer: [32]u8 = undefined;
    print("{s}: {!s}\n", .{ label, dir.readFile(io, path, &buffer) });
}

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const arena = init.arena.allocator();
    const cwd = Dir.cwd();
    try cwd.createDirPath(io, "a/b");
    try cwd.writeFile(io, .{ .sub_path = "a/note.txt", .data = "hello" });
    try cwd.symLink(io, "../note.txt", "a/b/up", .{});
    try cwd.symLink(io, "a/b", "shortcut", .{});
    try cwd.symLink(io, "nowhere.txt", "dangling", .{});
    try cwd.symLink(io, "loop", "loop", .{});

    cat(io, cwd, "a/b/up", "a relative link");
    cat(io, cwd, "shortcut/up", "two links");
    cat(io, cwd, "shortcut/../note.txt", "the parent of a link's target");
    cat(io, cwd, "dangling", "a dangling link");
    cat(io, cwd, "loop", "a loop");
    try cwd.writeFile(io, .{ .sub_path = "dangling", .data = "made" });
    cat(io, cwd, "nowhere.txt", "created through a link");

    var target: [32]u8 = undefined;
    print("readLink: {s}\n", .{target[0..try cwd.readLink(io, "shortcut", &target)]});
    print("readLink of a file: {any}\n", .{cwd.readLink(io, "a/note.txt", &target)});
    print("a second link: {any}\n", .{cwd.symLink(io, "a", "shortcut", .{})});
    for ([_]bool{ true, false }) |follow| {
        const stat = try cwd.statFile(io, "a/b/up", .{ .follow_symlinks = follow });
        print("stat: {t} of {d} bytes\n", .{ stat.kind, stat.size });
    }

    const inner = try cwd.openDir(io, "a/b", .{ .iterate = true });
    defer inner.close(io);
    var it = inner.iterate();
    while (try it.next(io)) |entry| print("listed: {s}, a {t}\n", .{ entry.name, entry.kind });
    cat(io, inner, "../../a/note.txt", "up from a subfolder");

    // WASI has no realPath.
    const here = if (builtin.os.tag == .wasi) "/work" else try cwd.realPathFileAlloc(io, ".", arena);
    const absolute = try std.fs.path.join(arena, &.{ here, "a/note.txt" });
    cat(io, inner, absolute, "an absolute path");
    try cwd.symLink(io, absolute, "absolute", .{});
    cat(io, cwd, "absolute", "an absolute link");

    try cwd.deleteTree(io, "shortcut");
    cat(io, cwd, "a/b/up", "after deleting a link to its folder");
}
