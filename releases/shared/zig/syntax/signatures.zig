//! Makes the compiler report each function's signature; see zigpen/signature.zig.
//! Each report is a `comptime` block beside its function, which can see a private one.

const std = @import("std");
const Ast = std.zig.Ast;
const parser = @import("parser.zig");
const Node = Ast.Node.Index;
const Rewrite = @import("Rewrite.zig");
const Scopes = @import("Scopes.zig");

pub fn rewrite(allocator: std.mem.Allocator, tree: *const Ast, first_id: u32) Rewrite.Error!Rewrite.Result {
    var out: Rewrite = .{ .allocator = allocator, .tree = tree, .first_id = first_id };
    const scopes: Scopes = try Scopes.init(allocator, tree);
    for (0..tree.nodes.len) |index| {
        var buffer: [2]Node = undefined;
        const container = tree.fullContainerDecl(&buffer, parser.nodeAt(index)) orelse continue;
        for (container.ast.members) |member| {
            if (parser.nodeTag(tree, member) == .fn_decl) try report(&out, scopes, member) else try reach(&out, member);
        }
    }
    return out.result();
}

/// Zig looks into a container or a file only when something refers to it.
fn reach(out: *Rewrite, member: Node) Rewrite.Error!void {
    const tree = out.tree;
    const declaration = tree.fullVarDecl(member) orelse return;
    const value = parser.optional(declaration.ast.init_node) orelse return;
    var buffer: [2]Node = undefined;
    const is_import = std.mem.eql(u8, tree.tokenSlice(parser.nodeMainToken(tree, value)), "@import");
    if (!is_import and tree.fullContainerDecl(&buffer, value) == null) return;
    const past_semicolon = parser.tokenStart(tree, tree.lastToken(member) + 1) + 1;
    try out.insert(past_semicolon, " comptime {{ _ = @This().{s}; }}", .{tree.tokenSlice(declaration.ast.mut_token + 1)});
}

fn report(out: *Rewrite, scopes: Scopes, function: Node) Rewrite.Error!void {
    const tree = out.tree;
    var buffer: [1]Node = undefined;
    const prototype = tree.fullFnProto(&buffer, function).?;
    const name_token = prototype.name_token orelse return;
    const return_type = parser.optional(prototype.ast.return_type) orelse return;

    var path: []const u8 = "";
    var enclosing = scopes.innermost[name_token];
    while (enclosing) |scope| : (enclosing = scope.parent) {
        if (scope.kind == .generic_function) return;
        path = try std.mem.concat(out.allocator, u8, &.{ scope.name, if (path.len > 0) "." else "", path });
    }
    const infers_errors = parser.tokenTag(tree, tree.firstToken(return_type) - 1) == .bang;
    const id = try out.mark(.{
        .offset = parser.tokenStart(tree, prototype.ast.fn_token),
        .name = path,
        .detail = try std.mem.concat(out.allocator, u8, &.{ if (infers_errors) "!" else "", tree.getNodeSource(return_type) }),
    });

    const end = parser.tokenStart(tree, tree.lastToken(function)) + 1;
    var name = tree.tokenSlice(name_token);
    // An inline function has an error set only at each call, so a non-inline copy is inspected instead.
    if (prototype.extern_export_inline_token) |token| if (parser.tokenTag(tree, token) == .keyword_inline and infers_errors) {
        name = try std.fmt.allocPrint(out.allocator, "zigpen_{d}", .{id});
        try out.insert(end, " fn {s}{s}", .{ name, tree.source[parser.tokenStart(tree, prototype.lparen)..end] });
    };
    try out.insert(end, " comptime {{ @import(\"std\").zigpen.signature.report({d}, @This().{s}); }}", .{ id, name });
}
