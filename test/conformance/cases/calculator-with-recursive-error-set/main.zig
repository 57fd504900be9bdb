const std = @import("std");

const Parser = struct {
    text: []const u8,

    const Error = error{ UnexpectedEnd, DivisionByZero, Overflow, InvalidCharacter };

    fn eat(p: *Parser, any_of: []const u8) ?u8 {
        if (p.text.len == 0) return null;
        const index = std.mem.findScalar(u8, any_of, p.text[0]) orelse return null;
        p.text = p.text[1..];
        return any_of[index];
    }

    fn atom(p: *Parser) Error!i64 {
        if (p.eat("(")) |_| {
            defer _ = p.eat(")");
            return p.sum();
        }
        return (p.eat("0123456789") orelse return error.UnexpectedEnd) - '0';
    }

    fn product(p: *Parser) Error!i64 {
        var value = try p.atom();
        while (p.eat("*/")) |op| {
            value = if (op == '*') value * try p.atom() else try std.math.divTrunc(i64, value, try p.atom());
        }
        return value;
    }

    fn sum(p: *Parser) Error!i64 {
        var value = try p.product();
        while (p.eat("+-")) |op| value += if (op == '+') try p.product() else -(try p.product());
        return value;
    }
};

pub fn main(init: std.process.Init.Minimal) !void {
    var arena: std.heap.ArenaAllocator = .init(std.heap.page_allocator);
    defer arena.deinit();
    for ((try init.args.toSlice(arena.allocator()))[1..]) |text| {
        var parser: Parser = .{ .text = text };
        const value = parser.sum() catch |err| switch (err) {
            error.DivisionByZero => {
                std.debug.print("{s} is undefined\n", .{text});
                continue;
            },
            else => |other| return other,
        };
        std.debug.print("{s} = {d}\n", .{ text, value });
    }
}
