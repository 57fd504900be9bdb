//! Runs a build script and writes the graph that it declares, in place of performing any step.
//! Its arguments are `name=value` options and then, after `--`, those for `b.args`. With `--passthru`
//! in place of those, `b.args` is one NUL, which stands for the arguments of each later run.
const std = @import("std");
const wasi = std.os.wasi;
const Dump = @import("Dump.zig");
const setup = @import("setup.zig");

pub const root = @import("@build");
pub const dependencies = @import("@dependencies");

var b: *std.Build = undefined;

pub fn main() !void {
    var arena_state = std.heap.ArenaAllocator.init(std.heap.page_allocator);
    const arena = arena_state.allocator();
    b = try setup.createBuild(arena, dependencies.root_deps);

    const args = try arguments(arena);
    for (args[1..], 1..) |arg, index| {
        if (std.mem.eql(u8, arg, "--passthru")) {
            if (@hasField(std.Build, "args")) b.args = try arena.dupe([]const u8, &.{"\x00"});
            break;
        }
        if (std.mem.eql(u8, arg, "--")) {
            if (@hasField(std.Build, "args")) b.args = args[index + 1 ..];
            break;
        }
        var parts = std.mem.splitScalar(u8, arg, '=');
        _ = try b.addUserInputOption(parts.first(), parts.rest());
    }

    const outcome: anyerror!void = root.build(b);
    // A script may fail for want of a lazy dependency. It is run again once that has been fetched.
    if (b.graph.needed_lazy_dependencies.count() == 0) {
        try outcome;
        if (b.invalid_user_input) std.process.exit(1);
    }
    finish();
}

pub fn finish() noreturn {
    Dump.writeGraph(b);
    std.process.exit(0);
}

/// Straight from the host, because std's way of getting them differs in each release.
fn arguments(arena: std.mem.Allocator) ![][]const u8 {
    var count: usize = 0;
    var size: usize = 0;
    _ = wasi.args_sizes_get(&count, &size);
    const pointers = try arena.alloc([*:0]u8, count);
    _ = wasi.args_get(pointers.ptr, (try arena.alloc(u8, size)).ptr);
    const args = try arena.alloc([]const u8, count);
    for (args, pointers) |*arg, pointer| arg.* = std.mem.span(pointer);
    return args;
}
