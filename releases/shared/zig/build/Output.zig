//! The file that the graph is written to, with JSON's plain values.
const std = @import("std");
const wasi = std.os.wasi;
const Output = @This();

const file_name = ".zig-cache/graph.json";
const working_directory = 3;

fd: wasi.fd_t,
buffer: [4096]u8 = undefined,
length: usize = 0,

pub fn open() Output {
    var fd: wasi.fd_t = undefined;
    const status = wasi.path_open(working_directory, .{}, file_name, file_name.len, .{ .CREAT = true }, .{ .FD_WRITE = true }, .{}, .{}, &fd);
    if (status != .SUCCESS) @panic("cannot create " ++ file_name);
    return .{ .fd = fd };
}

pub fn flush(out: *Output) void {
    var written: usize = 0;
    _ = wasi.fd_write(out.fd, &.{.{ .base = &out.buffer, .len = out.length }}, 1, &written);
    if (written != out.length) @panic("the graph of steps is too large");
    out.length = 0;
}

pub fn raw(out: *Output, text: []const u8) void {
    for (text) |byte| {
        if (out.length == out.buffer.len) out.flush();
        out.buffer[out.length] = byte;
        out.length += 1;
    }
}

/// One character for each byte, because a written file need not be UTF-8.
pub fn string(out: *Output, bytes: []const u8) void {
    const hex = "0123456789abcdef";
    out.raw("\"");
    for (bytes) |byte| {
        const is_plain = byte >= 0x20 and byte != '"' and byte != '\\';
        out.raw(if (is_plain) &.{byte} else &.{ '\\', 'u', '0', '0', hex[byte >> 4], hex[byte & 15] });
    }
    out.raw("\"");
}

pub fn number(out: *Output, value: u64) void {
    if (value >= 10) out.number(value / 10);
    out.raw(&.{'0' + @as(u8, @intCast(value % 10))});
}
