const std = @import("std");

const Opcode = enum(u8) { push, add, halt };

fn Decoder(comptime Op: type) type {
    return struct {
        code: []const u8,

        fn next(decoder: *@This()) Op {
            defer decoder.code = decoder.code[1..];
            return @enumFromInt(decoder.code[0]);
        }
    };
}

pub fn main() void {
    var decoder: Decoder(Opcode) = .{ .code = &.{ 0, 1, 9 } };
    while (true) std.debug.print("{t}\n", .{decoder.next()});
}
