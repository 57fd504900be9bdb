//! In this parser a node is a plain index, and 0 stands for none.

const std = @import("std");
const Ast = std.zig.Ast;
const Node = Ast.Node.Index;

pub const render = Ast.render;
pub const toJson = std.json.stringifyAlloc;

pub fn parse(allocator: std.mem.Allocator, source: [:0]const u8) !Ast {
    return Ast.parse(allocator, source, .zig);
}

pub fn nodeTag(tree: *const Ast, node: Node) Ast.Node.Tag {
    return tree.nodes.items(.tag)[node];
}

pub fn nodeMainToken(tree: *const Ast, node: Node) Ast.TokenIndex {
    return tree.nodes.items(.main_token)[node];
}

pub fn tokenStart(tree: *const Ast, token: Ast.TokenIndex) Ast.ByteOffset {
    return tree.tokens.items(.start)[token];
}

pub fn tokenTag(tree: *const Ast, token: Ast.TokenIndex) std.zig.Token.Tag {
    return tree.tokens.items(.tag)[token];
}

pub fn optional(node: Node) ?Node {
    return if (node == 0) null else node;
}

pub fn nodeAt(index: usize) Node {
    return index;
}

pub fn rightOperand(tree: *const Ast, node: Node) Node {
    return tree.nodes.items(.data)[node].rhs;
}

pub fn testName(tree: *const Ast, node: Node) ?Ast.TokenIndex {
    return optional(tree.nodes.items(.data)[node].lhs);
}

pub fn emptyList(comptime Item: type) std.ArrayListUnmanaged(Item) {
    return .{};
}

pub fn parameterType(parameter: Ast.full.FnProto.Param) ?Node {
    return optional(parameter.type_expr);
}

pub fn prongs(tree: *const Ast, switch_node: Node) []const Node {
    const range = tree.extraData(rightOperand(tree, switch_node), Ast.Node.SubRange);
    return tree.extra_data[range.start..range.end];
}
