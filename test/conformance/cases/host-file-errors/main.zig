const std = @import("std");

const Dir = std.Io.Dir;

fn show(what: []const u8, result: anytype) void {
    if (result) |_| {
        std.debug.print("{s}: ok\n", .{what});
    } else |err| std.debug.print("{s}: {t}\n", .{ what, err });
}

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const cwd = Dir.cwd();
    try cwd.createDirPath(io, "full/inner");
    try cwd.createDir(io, "empty", .default_dir);
    try cwd.writeFile(io, .{ .sub_path = "a.txt", .data = "first" });
    try cwd.writeFile(io, .{ .sub_path = "b.txt", .data = "second" });

    show("createDir on a folder", cwd.createDir(io, "full", .default_dir));
    show("createDir on a file", cwd.createDir(io, "a.txt", .default_dir));
    show("createDir with no parent", cwd.createDir(io, "no/parent", .default_dir));
    show("access to read and write", cwd.access(io, "a.txt", .{ .read = true, .write = true }));
    show("access to a missing file", cwd.access(io, "missing", .{}));
    show("open a folder to write", cwd.openFile(io, "full", .{ .mode = .write_only }));
    show("create over a folder", cwd.createFile(io, "full", .{}));
    show("create exclusively", cwd.createFile(io, "a.txt", .{ .exclusive = true }));
    show("create with a final slash", cwd.createFile(io, "new/", .{}));
    show("open the empty path", cwd.openFile(io, "", .{}));
    show("open through a file", cwd.openFile(io, "a.txt/x", .{}));
    show("open through a missing folder", cwd.openFile(io, "missing/../a.txt", .{}));
    show("open a long name", cwd.createFile(io, "n" ** 256, .{}));
    show("openDir on a file", cwd.openDir(io, "a.txt", .{}));
    show("deleteFile on a folder", cwd.deleteFile(io, "empty"));
    show("deleteDir on a file", cwd.deleteDir(io, "a.txt"));
    show("deleteDir on a full folder", cwd.deleteDir(io, "full"));
    show("hard link onto a file", cwd.hardLink("a.txt", cwd, "b.txt", io, .{}));
    show("hard link to a folder", cwd.hardLink("full", cwd, "twin", io, .{}));
    show("rename a file onto a folder", cwd.rename("a.txt", cwd, "empty", io));
    show("rename a folder onto a file", cwd.rename("empty", cwd, "a.txt", io));
    show("rename onto a full folder", cwd.rename("empty", cwd, "full", io));
    show("rename onto an empty folder", cwd.rename("full", cwd, "empty", io));
    show("rename onto itself", cwd.rename("a.txt", cwd, "a.txt", io));

    const read_only = try cwd.openFile(io, "a.txt", .{});
    show("write to a read-only handle", read_only.writeStreamingAll(io, "oops"));
    show("pwrite to a read-only handle", read_only.writePositionalAll(io, "oops", 0));
    show("resize a read-only handle", read_only.setLength(io, 0));

    var buffer: [16]u8 = undefined;
    show("read a folder", cwd.readFile(io, "empty", &buffer));
    for ([_][]const u8{ "a.txt", "b.txt" }) |name| {
        std.debug.print("{s} holds {s}\n", .{ name, try cwd.readFile(io, name, &buffer) });
    }
    try cwd.deleteFile(io, "a.txt");
    const count = try read_only.readPositionalAll(io, &buffer, 0);
    std.debug.print("a deleted file that is open holds {s}\n", .{buffer[0..count]});
}
