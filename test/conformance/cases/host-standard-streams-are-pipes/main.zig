const std = @import("std");

const File = std.Io.File;

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    var buffer: [64]u8 = undefined;
    var stdout = File.stdout().writer(io, &buffer);
    const out = &stdout.interface;
    var stderr = File.stderr().writer(io, &.{});
    try stderr.interface.writeAll("through a positional writer\n");
    std.log.warn("no colours in a pipe", .{});

    var byte: [1]u8 = undefined;
    try out.print("pwrite: {any}\n", .{File.stdout().writePositionalAll(io, "x", 0)});
    try out.print("pread: {any}\n", .{File.stdin().readPositionalAll(io, &byte, 0)});
    var seeker = File.stderr().writerStreaming(io, &.{});
    try out.print("seek: {any}\n", .{seeker.seekTo(0)});
    for ([_]File{ .stdin(), .stdout(), .stderr() }) |file| try out.print("tty: {}\n", .{try file.isTty(io)});

    // The first reader buffers all three lines, so the second finds none.
    for (0..3) |_| {
        var line_buffer: [64]u8 = undefined;
        var stdin = File.stdin().reader(io, &line_buffer);
        try out.print("line: {?s}\n", .{try stdin.interface.takeDelimiter('\n')});
    }

    const args = try init.minimal.args.toSlice(init.arena.allocator());
    for (args[1..]) |arg| try out.print("arg: '{s}' ({d} bytes)\n", .{ arg, arg.len });
    try out.print("env: {?s}\n", .{init.environ_map.get("ÉTÉ")});
    try out.writeAll("no final newline");
    try out.flush();
}
