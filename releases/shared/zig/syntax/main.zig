//! The syntax tool: Zig's own parser as a wasm module, so that submitted source meets no native code.
//!
//! The host asks for a buffer, writes the source there and calls one operation, which returns a
//! zero-terminated JSON text. Each use gets a new instance, so nothing is freed.

const std = @import("std");
const Ast = std.zig.Ast;
const parser = @import("parser.zig");
const failures = @import("failures.zig");
const flow = @import("flow.zig");
const signatures = @import("signatures.zig");

const allocator = std.heap.wasm_allocator;
var source: [:0]u8 = undefined;

export fn allocateSource(len: usize) [*]u8 {
    source = allocator.allocSentinel(u8, len, 0) catch @trap();
    return source.ptr;
}

/// Null where the source has a syntax error, which is the compiler's to report.
fn parse() ?Ast {
    const tree = parser.parse(allocator, source) catch @trap();
    return if (tree.errors.len == 0) tree else null;
}

fn reply(value: anytype) [*:0]const u8 {
    const json = parser.toJson(allocator, value, .{}) catch @trap();
    return std.mem.concatWithSentinel(allocator, u8, &.{json}, 0) catch @trap();
}

export fn format() [*:0]const u8 {
    const tree = parse() orelse return "null";
    return reply(parser.render(tree, allocator) catch @trap());
}

export fn recordFlow(first_id: u32) [*:0]const u8 {
    const tree = parse() orelse return "null";
    return reply(flow.rewrite(allocator, &tree, first_id) catch @trap());
}

export fn forceFailures(first_id: u32) [*:0]const u8 {
    const tree = parse() orelse return "null";
    return reply(failures.rewrite(allocator, &tree, first_id) catch @trap());
}

export fn reportSignatures(first_id: u32) [*:0]const u8 {
    const tree = parse() orelse return "null";
    return reply(signatures.rewrite(allocator, &tree, first_id) catch @trap());
}
