//! Rewrites each handler of an error or a null so that it reports itself; see zigpen/flow.zig.
//! Text is only added, and never a line break, so that positions can be mapped back.

const std = @import("std");
const Ast = std.zig.Ast;
const parser = @import("parser.zig");
const Node = Ast.Node.Index;
const Rewrite = @import("Rewrite.zig");
const Scopes = @import("Scopes.zig");

const caught = "@import(\"std\").zigpen.flow.caught({d}, {s})";
const noticed = "@import(\"std\").zigpen.flow.noticed({d})";
const skipped = "@import(\"std\").zigpen.flow.skipped({d})";

pub fn rewrite(allocator: std.mem.Allocator, tree: *const Ast, first_id: u32) Rewrite.Error!Rewrite.Result {
    var handlers: Handlers = .{
        .out = .{ .allocator = allocator, .tree = tree, .first_id = first_id },
        .tree = tree,
        .scopes = try Scopes.init(allocator, tree),
    };
    // The parser adds these nodes after their children, so an inner one is closed first.
    for (0..tree.nodes.len) |index| try handlers.visit(parser.nodeAt(index));
    return handlers.out.result();
}

const Handlers = struct {
    out: Rewrite,
    tree: *const Ast,
    scopes: Scopes,

    fn visit(h: *Handlers, node: Node) Rewrite.Error!void {
        switch (parser.nodeTag(h.tree, node)) {
            .@"catch" => try h.visitCatch(node),
            .@"orelse" => try h.visitOrelse(node),
            .@"if", .if_simple => try h.visitIf(node),
            .@"while" => {
                const loop = h.tree.fullWhile(node).?;
                if (loop.error_token) |capture| try h.visitErrorBranch(loop.else_token, capture, parser.optional(loop.ast.else_expr).?);
            },
            else => {},
        }
    }

    fn mark(h: *Handlers, token: Ast.TokenIndex) Rewrite.Error!usize {
        return h.out.mark(.{ .offset = parser.tokenStart(h.tree, token), .name = h.scopes.functionName(token) });
    }

    /// Zig gives `catch unreachable` a panic of its own, and it handles nothing anyway.
    fn isUnreachable(h: *Handlers, node: Node) bool {
        return parser.nodeTag(h.tree, node) == .unreachable_literal;
    }

    fn isBlock(h: *Handlers, node: Node) bool {
        return std.mem.startsWith(u8, @tagName(parser.nodeTag(h.tree, node)), "block");
    }

    /// Makes `handler` the branch of an `if` on `condition`. A block gets no parentheses of its own,
    /// which would stop a `@branchHint` in it from being first in a branch.
    fn guard(h: *Handlers, handler: Node, comptime condition: []const u8, args: anytype) Rewrite.Error!void {
        const is_block = h.isBlock(handler);
        try h.out.before(handler, "(if (" ++ condition ++ ") {s}", args ++ .{if (is_block) "" else "("});
        try h.out.after(handler, "{s} else unreachable) ", .{if (is_block) "" else ")"});
    }

    fn visitCatch(h: *Handlers, node: Node) Rewrite.Error!void {
        const keyword = parser.nodeMainToken(h.tree, node);
        const handler = parser.rightOperand(h.tree, node);
        if (h.isUnreachable(handler)) return;
        if (parser.tokenTag(h.tree, keyword + 1) == .pipe) {
            const id = try h.mark(keyword);
            const name = h.tree.tokenSlice(keyword + 2);
            try h.keepDiscardsValid(handler, name);
            if (!try h.guardProngs(handler, id, name)) try h.guard(handler, caught, .{ id, name });
            return;
        }
        const id = try h.mark(keyword);
        // Only the compiler can tell whether the operand is a bare error set, which has no capture; see rewrite-files.ts.
        const operand = parser.tokenStart(h.tree, h.tree.firstToken(node));
        h.out.marks.items[h.out.marks.items.len - 1].detail = try std.fmt.allocPrint(h.out.allocator, "{d}", .{operand});
        try h.out.before(handler, "|zigpen_{d}| ", .{id});
        try h.guard(handler, caught, .{ id, try std.fmt.allocPrint(h.out.allocator, "zigpen_{d}", .{id}) });
    }

    fn hasTokens(h: *Handlers, first: Ast.TokenIndex, texts: []const []const u8) bool {
        for (texts, first..) |text, token| {
            if (token >= h.tree.tokens.len or !std.mem.eql(u8, h.tree.tokenSlice(@intCast(token)), text)) return false;
        }
        return true;
    }

    /// Zig refuses `_ = err` once the capture is also used, but never `_ = &err`.
    fn keepDiscardsValid(h: *Handlers, handler: Node, name: []const u8) Rewrite.Error!void {
        var token = h.tree.firstToken(handler);
        const last = h.tree.lastToken(handler);
        while (token + 2 <= last) : (token += 1) {
            if (!h.hasTokens(token, &.{ "_", "=", name })) continue;
            switch (parser.tokenTag(h.tree, token + 3)) {
                .semicolon, .comma, .keyword_else => try h.out.insert(parser.tokenStart(h.tree, token + 2), "&", .{}),
                else => {},
            }
        }
    }

    /// A handler that is a `switch` on the capture must stay one: only then do its prongs take the payload's type.
    fn guardProngs(h: *Handlers, handler: Node, id: usize, name: []const u8) Rewrite.Error!bool {
        const is_switch = std.mem.startsWith(u8, @tagName(parser.nodeTag(h.tree, handler)), "switch");
        if (!is_switch or !h.hasTokens(h.tree.firstToken(handler), &.{ "switch", "(", name, ")" })) return false;
        for (parser.prongs(h.tree, handler)) |prong| {
            const body = h.tree.fullSwitchCase(prong).?.ast.target_expr;
            if (h.isUnreachable(body)) continue;
            if (isAssignment(parser.nodeTag(h.tree, body))) {
                try h.out.before(body, "{{ _ = " ++ caught ++ "; ", .{ id, name });
                try h.out.after(body, "; }}", .{});
            } else try h.out.before(body, "if (!" ++ caught ++ ") unreachable else ", .{ id, name });
        }
        return true;
    }

    fn visitOrelse(h: *Handlers, node: Node) Rewrite.Error!void {
        const handler = parser.rightOperand(h.tree, node);
        if (h.isUnreachable(handler)) return;
        try h.guard(handler, noticed, .{try h.mark(parser.nodeMainToken(h.tree, node))});
    }

    fn visitIf(h: *Handlers, node: Node) Rewrite.Error!void {
        const branch = h.tree.fullIf(node).?;
        if (branch.error_token) |capture| return h.visitErrorBranch(branch.else_token, capture, parser.optional(branch.ast.else_expr).?);
        if (branch.payload_token == null) return;

        if (parser.optional(branch.ast.else_expr)) |handler| {
            if (h.isUnreachable(handler)) return;
            return h.out.before(handler, " if (!" ++ noticed ++ ") unreachable else ", .{try h.mark(branch.ast.if_token)});
        }
        const id = try h.mark(branch.ast.if_token);
        const then = branch.ast.then_expr;
        // A statement that ends in a block has no semicolon, so what we add must be a block too.
        if (h.isBlock(then)) return h.out.after(then, " else {{ " ++ skipped ++ "; }} ", .{id});
        // Without parentheses, an `if` or a loop at the end of the branch would take our `else`.
        if (!isAssignment(parser.nodeTag(h.tree, then))) {
            try h.out.before(then, "(", .{});
            try h.out.after(then, ")", .{});
        }
        try h.out.after(then, " else " ++ skipped ++ " ", .{id});
    }

    /// The handler may be a statement, so it gets a prefix and no parentheses.
    fn visitErrorBranch(h: *Handlers, keyword: Ast.TokenIndex, capture: Ast.TokenIndex, handler: Node) Rewrite.Error!void {
        if (h.isUnreachable(handler)) return;
        const id = try h.mark(keyword);
        var name = h.tree.tokenSlice(capture);
        if (std.mem.eql(u8, name, "_")) {
            name = try std.fmt.allocPrint(h.out.allocator, "_zigpen_{d}", .{id});
            try h.out.insert(parser.tokenStart(h.tree, capture) + 1, "{s}", .{name[1..]});
        }
        try h.keepDiscardsValid(handler, name);
        if (try h.guardProngs(handler, id, name)) return;
        try h.out.before(handler, "if (!" ++ caught ++ ") unreachable else ", .{ id, name });
    }
};

fn isAssignment(tag: Ast.Node.Tag) bool {
    return std.mem.startsWith(u8, @tagName(tag), "assign");
}
