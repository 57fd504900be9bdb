//! Turns a table of codes and names into a Zig function.
const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    const cwd = std.Io.Dir.cwd();
    const io = init.io;
    const table =
        try cwd.readFileAlloc(io, args[1], arena, .unlimited);

    var source: std.Io.Writer.Allocating = .init(arena);
    const out = &source.writer;
    try out.writeAll("pub fn check(code: u16) !void {\n");
    var words = std.mem.tokenizeAny(u8, table, " \r\n");
    while (words.next()) |word| {
        const code = try std.fmt.parseInt(u16, word, 10);
        const name = words.next() orelse return error.NoName;
        try out.print("    if (code == {d}) ", .{code});
        try out.print("return error.{s};\n", .{name});
    }
    try out.writeAll("}\n");
    try cwd.writeFile(io, .{
        .sub_path = args[2],
        .data = source.written(),
    });
}
