//! The part of running a build script that depends on the release. This one serves those up to 0.16.
const std = @import("std");
const Build = std.Build;
const Dump = @import("Dump.zig");

const Graph = Build.Graph;
const has_io = @hasField(Graph, "io");

pub fn createBuild(arena: std.mem.Allocator, deps: anytype) !*Build {
    const cwd = if (has_io) std.Io.Dir.cwd() else std.fs.cwd();
    const cache_root: Build.Cache.Directory = .{ .path = "/work/.zig-cache", .handle = cwd };
    const graph = try arena.create(Graph);
    graph.* = initial(Graph, .{
        .arena = arena,
        .io = if (has_io) std.Options.debug_io,
        .cache = initial(Build.Cache, .{ .gpa = arena, .manifest_dir = cwd, .io = if (has_io) std.Options.debug_io, .cwd = "/work" }),
        .zig_exe = "zig",
        .env_map = if (!has_io) std.process.EnvMap.init(arena),
        .environ_map = if (has_io) std.process.Environ.Map.init(arena),
        .global_cache_root = cache_root,
        .zig_lib_directory = Build.Cache.Directory{ .path = "/zig/lib", .handle = cwd },
        .host = Build.ResolvedTarget{ .query = .{}, .result = @import("builtin").target },
        .time_report = false,
    });
    const b = try Build.create(graph, .{ .path = "/work", .handle = cwd }, cache_root, deps);
    b.resolveInstallPrefix(null, .{});
    return b;
}

/// A `T` from its defaults and those of `values` that it has fields for.
fn initial(comptime T: type, values: anytype) T {
    var result: T = undefined;
    inline for (comptime std.meta.fields(T)) |field| {
        const default = if (@hasField(@TypeOf(field), "default_value")) field.default_value else field.default_value_ptr;
        @field(result, field.name) = if (@hasField(@TypeOf(values), field.name))
            @field(values, field.name)
        else
            @as(*const field.type, @ptrCast(@alignCast(default.?))).*;
    }
    return result;
}

pub fn isSpecial(comptime T: type) bool {
    return T == Build or T == Build.GeneratedFile;
}

pub fn writeSpecial(dump: *Dump, pointer: anytype) void {
    if (@TypeOf(pointer.*) == Build) return dump.out.string(pointer.build_root.path orelse ".");
    dump.generatedFile(@intFromPtr(pointer), pointer.step);
}
