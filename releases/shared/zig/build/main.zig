//! The root of the object that every build script is linked with. The patched files of `std.Build` export
//! their own functions. It numbers errors unlike the script, so no function that it provides returns one.
const std = @import("std");
const prebuilt = std.zigpen.prebuilt;
const wasi = std.os.wasi;
const Dump = @import("Dump.zig");
const setup = @import("setup.zig");

pub const zigpen_script_object = {};

comptime {
    prebuilt.provideValue(@as(*const prebuilt.CreateBuild, &createBuild), "createBuild");
    prebuilt.provideValue(&Dump.writeGraph, "writeGraph");
}

var arena_state = std.heap.ArenaAllocator.init(std.heap.page_allocator);

fn createBuild(deps: prebuilt.Dependencies) *std.Build {
    const arena = arena_state.allocator();
    const b = setup.createBuild(arena, deps) catch |err| @panic(@errorName(err));
    readArguments(b, arena) catch @panic("OOM");
    // A run's environment starts as a copy of this one, or before 0.16 of the process's; see read-run.ts.
    if (@hasField(std.Build.Graph, "environ_map")) b.graph.environ_map.put("ZIGPEN_INHERITED", "") catch @panic("OOM");
    return b;
}

/// They are `name=value` options and then, after `--`, those for `b.args`. With `--passthru` in place of
/// those, `b.args` is one NUL, which stands for the arguments of each later run.
fn readArguments(b: *std.Build, arena: std.mem.Allocator) !void {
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
