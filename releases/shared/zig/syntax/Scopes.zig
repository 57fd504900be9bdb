//! The functions, tests and named containers of a file, and which of them holds each token.

const Scopes = @This();
const std = @import("std");
const Ast = std.zig.Ast;
const parser = @import("parser.zig");

const Kind = enum { function, generic_function, container };

pub const Scope = struct {
    name: []const u8,
    kind: Kind,
    first: Ast.TokenIndex,
    last: Ast.TokenIndex,
    parent: ?*const Scope = null,

    fn startsBefore(_: void, a: Scope, b: Scope) bool {
        return a.first < b.first;
    }
};

/// By token.
innermost: []?*const Scope,

pub fn init(allocator: std.mem.Allocator, tree: *const Ast) !Scopes {
    var scopes: std.ArrayListUnmanaged(Scope) = parser.emptyList(Scope);
    for (0..tree.nodes.len) |index| {
        if (try scopeOf(allocator, tree, parser.nodeAt(index))) |scope| try scopes.append(allocator, scope);
    }
    std.sort.heap(Scope, scopes.items, {}, Scope.startsBefore);

    const innermost = try allocator.alloc(?*const Scope, tree.tokens.len);
    var current: ?*const Scope = null;
    var unopened = scopes.items;
    for (innermost, 0..) |*slot, token| {
        while (current != null and current.?.last < token) current = current.?.parent;
        if (unopened.len > 0 and unopened[0].first == token) {
            unopened[0].parent = current;
            current = &unopened[0];
            unopened = unopened[1..];
        }
        slot.* = current;
    }
    return .{ .innermost = innermost };
}

fn scopeOf(allocator: std.mem.Allocator, tree: *const Ast, node: Ast.Node.Index) !?Scope {
    const name: []const u8, const kind: Kind = switch (parser.nodeTag(tree, node)) {
        .fn_decl => function: {
            var buffer: [1]Ast.Node.Index = undefined;
            const prototype = tree.fullFnProto(&buffer, node).?;
            const name = tree.tokenSlice(prototype.name_token orelse return null);
            break :function .{ name, if (isGeneric(tree, prototype)) .generic_function else .function };
        },
        .test_decl => named: {
            const token = parser.testName(tree, node) orelse break :named .{ "test", .function };
            const title = std.mem.trim(u8, tree.tokenSlice(token), "\"");
            const prefix = if (parser.tokenTag(tree, token) == .identifier) "decltest." else "test.";
            break :named .{ try std.mem.concat(allocator, u8, &.{ prefix, title }), .function };
        },
        else => container: {
            const declaration = tree.fullVarDecl(node) orelse return null;
            var buffer: [2]Ast.Node.Index = undefined;
            _ = tree.fullContainerDecl(&buffer, parser.optional(declaration.ast.init_node) orelse return null) orelse return null;
            break :container .{ tree.tokenSlice(declaration.ast.mut_token + 1), .container };
        },
    };
    return .{ .name = name, .kind = kind, .first = tree.firstToken(node), .last = tree.lastToken(node) };
}

fn isGeneric(tree: *const Ast, prototype: Ast.full.FnProto) bool {
    var parameters = prototype.iterate(tree);
    while (parameters.next()) |parameter| {
        if (parameter.anytype_ellipsis3) |token| if (parser.tokenTag(tree, token) == .keyword_anytype) return true;
        if (parameter.comptime_noalias) |token| if (parser.tokenTag(tree, token) == .keyword_comptime) return true;
        if (parser.parameterType(parameter)) |type_expr| if (std.mem.eql(u8, tree.getNodeSource(type_expr), "type")) return true;
    }
    return false;
}

pub fn functionName(scopes: Scopes, token: Ast.TokenIndex) []const u8 {
    var candidate = scopes.innermost[token];
    while (candidate) |scope| : (candidate = scope.parent) {
        if (scope.kind != .container) return scope.name;
    }
    return "";
}
