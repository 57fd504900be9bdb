//! Rewrites each `try`, `catch` and `orelse` so that the host can make its operand fail; see zigpen/failures.zig.
//! Each mark has two edits, which are empty if it cannot be forced. Its `detail` is its keyword.

const std = @import("std");
const Ast = std.zig.Ast;
const parser = @import("parser.zig");
const Node = Ast.Node.Index;
const Rewrite = @import("Rewrite.zig");
const Scopes = @import("Scopes.zig");

const failures = "@import(\"std\").zigpen.failures";
const forced = "(if (if (" ++ failures ++ ".atRunTime()) " ++ failures ++ ".forced({d}, @TypeOf(.{{{s}}})) else " ++
    failures ++ ".never) |zigpen_forced| zigpen_forced else ";

pub fn rewrite(allocator: std.mem.Allocator, tree: *const Ast, first_id: u32) Rewrite.Error!Rewrite.Result {
    var out: Rewrite = .{ .allocator = allocator, .tree = tree, .first_id = first_id };
    const scopes = try Scopes.init(allocator, tree);
    // Backwards, so that of two operands that start together the outer one is opened first.
    var index = tree.nodes.len;
    while (index > 0) {
        index -= 1;
        const node = parser.nodeAt(index);
        const keyword = parser.nodeMainToken(tree, node);
        const first, const last = switch (parser.nodeTag(tree, node)) {
            .@"try" => .{ keyword + 1, tree.lastToken(node) },
            .@"catch", .@"orelse" => operand: {
                if (parser.nodeTag(tree, parser.rightOperand(tree, node)) == .unreachable_literal) continue;
                break :operand .{ tree.firstToken(node), keyword - 1 };
            },
            else => continue,
        };
        const id = try out.mark(.{
            .offset = parser.tokenStart(tree, keyword),
            .name = scopes.functionName(keyword),
            .detail = tree.tokenSlice(keyword),
        });
        const start = parser.tokenStart(tree, first);
        if (canForce(tree, first, last)) {
            try out.insert(start, forced, .{ id, try onOneLine(allocator, tree, first, last) });
            try out.insert(parser.tokenStart(tree, last + 1), ") ", .{});
        } else for (0..2) |_| try out.insert(start, "", .{});
    }
    return out.result();
}

/// The operand is repeated inside `@TypeOf`, where it has no result type and cannot jump or declare a type.
fn canForce(tree: *const Ast, first: Ast.TokenIndex, last: Ast.TokenIndex) bool {
    if (parser.tokenTag(tree, first) == .period or isExpectation(tree, first)) return false;
    for (first..last + 1) |token| switch (parser.tokenTag(tree, @intCast(token))) {
        .keyword_return, .keyword_break, .keyword_continue, .keyword_struct, .keyword_union, .keyword_enum => return false,
        else => {},
    };
    return true;
}

/// A test's `expect` that fails is a failed test, not an error path.
fn isExpectation(tree: *const Ast, first: Ast.TokenIndex) bool {
    var token = first;
    for ([_][]const u8{ "std", "testing" }) |namespace| {
        if (std.mem.eql(u8, tree.tokenSlice(token), namespace) and parser.tokenTag(tree, token + 1) == .period) token += 2;
    }
    const name = tree.tokenSlice(token);
    for ([_][]const u8{ "expectEq", "expectError", "expectApprox", "expectFmt", "expectString", "checkAllAllocationFailures" }) |prefix| {
        if (std.mem.startsWith(u8, name, prefix)) return true;
    }
    return std.mem.eql(u8, name, "expect");
}

/// The tokens without their comments and line breaks, so that no line moves.
fn onOneLine(allocator: std.mem.Allocator, tree: *const Ast, first: Ast.TokenIndex, last: Ast.TokenIndex) Rewrite.Error![]const u8 {
    var text = parser.emptyList(u8);
    var token = first;
    while (token <= last) : (token += 1) {
        const slice = tree.tokenSlice(token);
        if (parser.tokenTag(tree, token) != .multiline_string_literal_line) {
            try text.appendSlice(allocator, slice);
            if (parser.tokenStart(tree, token) + slice.len < parser.tokenStart(tree, token + 1)) try text.append(allocator, ' ');
            continue;
        }
        const continues = parser.tokenTag(tree, token - 1) == .multiline_string_literal_line;
        try text.appendSlice(allocator, if (continues) "\\n" else "\"");
        for (std.mem.trim(u8, slice[2..], "\r\n")) |byte| {
            if (byte == '"' or byte == '\\') try text.append(allocator, '\\');
            try text.append(allocator, byte);
        }
        if (parser.tokenTag(tree, token + 1) != .multiline_string_literal_line) try text.append(allocator, '"');
    }
    return text.items;
}
