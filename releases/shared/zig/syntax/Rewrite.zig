//! Text to add to a file, and the places in it that the added text refers to by number.

const Rewrite = @This();
const std = @import("std");
const Ast = std.zig.Ast;
const parser = @import("parser.zig");

pub const Error = std.mem.Allocator.Error;
pub const Edit = struct { offset: usize, text: []const u8 };
pub const Mark = struct { offset: usize, name: []const u8, detail: []const u8 = "" };

/// Edits at one offset apply in the order given.
pub const Result = struct { edits: []const Edit, marks: []const Mark };

allocator: std.mem.Allocator,
tree: *const Ast,
first_id: u32,
edits: std.ArrayListUnmanaged(Edit) = parser.emptyList(Edit),
marks: std.ArrayListUnmanaged(Mark) = parser.emptyList(Mark),

/// Returns the mark's number.
pub fn mark(rewrite: *Rewrite, place: Mark) Error!usize {
    try rewrite.marks.append(rewrite.allocator, place);
    return rewrite.first_id + rewrite.marks.items.len - 1;
}

pub fn insert(rewrite: *Rewrite, offset: usize, comptime text: []const u8, args: anytype) Error!void {
    const formatted = try std.fmt.allocPrint(rewrite.allocator, text, args);
    try rewrite.edits.append(rewrite.allocator, .{ .offset = offset, .text = formatted });
}

pub fn before(rewrite: *Rewrite, node: Ast.Node.Index, comptime text: []const u8, args: anytype) Error!void {
    try rewrite.insert(parser.tokenStart(rewrite.tree, rewrite.tree.firstToken(node)), text, args);
}

/// It goes just before the next token, since a node may end in a multiline string.
pub fn after(rewrite: *Rewrite, node: Ast.Node.Index, comptime text: []const u8, args: anytype) Error!void {
    try rewrite.insert(parser.tokenStart(rewrite.tree, rewrite.tree.lastToken(node) + 1), text, args);
}

pub fn result(rewrite: *const Rewrite) Result {
    return .{ .edits = rewrite.edits.items, .marks = rewrite.marks.items };
}
