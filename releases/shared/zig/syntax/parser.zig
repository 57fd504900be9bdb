//! The parts of Zig's parser that releases spell differently. A release's folder may replace this file.

const std = @import("std");
const Ast = std.zig.Ast;
const Node = Ast.Node.Index;

pub const nodeTag = Ast.nodeTag;
pub const nodeMainToken = Ast.nodeMainToken;
pub const tokenStart = Ast.tokenStart;
pub const tokenTag = Ast.tokenTag;
pub const optional = Ast.Node.OptionalIndex.unwrap;
pub const render = Ast.renderAlloc;
pub const toJson = std.json.Stringify.valueAlloc;

pub fn parse(allocator: std.mem.Allocator, source: [:0]const u8) !Ast {
    return Ast.parse(allocator, source, if (@hasDecl(Ast, "ParseOptions")) .{} else .zig);
}

pub fn nodeAt(index: usize) Node {
    return @enumFromInt(index);
}

pub fn rightOperand(tree: *const Ast, node: Node) Node {
    return tree.nodeData(node).node_and_node[1];
}

pub fn testName(tree: *const Ast, node: Node) ?Ast.TokenIndex {
    return tree.nodeData(node).opt_token_and_node[0].unwrap();
}

pub fn emptyList(comptime Item: type) std.ArrayListUnmanaged(Item) {
    return .empty;
}

pub fn parameterType(parameter: Ast.full.FnProto.Param) ?Node {
    return parameter.type_expr;
}

pub fn prongs(tree: *const Ast, switch_node: Node) []const Node {
    return tree.fullSwitch(switch_node).?.ast.cases;
}
