const std = @import("std");

fn lessThan(_: void, a: []const u8, b: []const u8) bool {
    return std.mem.lessThan(u8, a, b);
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const notes = try std.Io.Dir.cwd().openDir(init.io, "notes", .{ .iterate = true });
    defer notes.close(init.io);
    try notes.copyFile("todo.txt", notes, "old/todo.txt", init.io, .{});
    try notes.writeFile(init.io, .{ .sub_path = "todo.txt", .data = "" });

    var lines: std.ArrayList([]const u8) = .empty;
    var walker = try notes.walk(arena);
    while (try walker.next(init.io)) |entry| {
        const size = if (entry.kind == .file) (try notes.statFile(init.io, entry.path, .{})).size else null;
        try lines.append(arena, try std.fmt.allocPrint(arena, "{s} {t} {?d}", .{ entry.path, entry.kind, size }));
    }
    std.mem.sort([]const u8, lines.items, {}, lessThan);
    for (lines.items) |line| std.debug.print("{s}\n", .{line});
}
