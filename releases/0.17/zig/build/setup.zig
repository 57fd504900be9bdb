//! The part of running a build script that depends on the release.
const std = @import("std");
const Build = std.Build;
const Configuration = Build.Configuration;
const Dump = @import("Dump.zig");

pub fn createBuild(arena: std.mem.Allocator, deps: anytype) !*Build {
    const graph = try arena.create(Build.Graph);
    graph.* = .{
        .io = std.Options.debug_io,
        .arena = arena,
        .environ_map = .init(arena),
        .host = .{ .query = .{}, .result = @import("builtin").target },
        .generated_files = .empty,
        .zig_exe = "zig",
        .wip_configuration = .init(arena),
        .stderr_mode = .no_color,
    };
    // These two have fixed indexes.
    for ([_][]const u8{ "", "root" }) |text| _ = try graph.wip_configuration.addString(text);
    return Build.create(graph, .cwd(), deps);
}

/// Most are indexes into the graph's tables.
pub fn isSpecial(comptime T: type) bool {
    return switch (T) {
        Build,
        Configuration.Bytes,
        Configuration.String,
        Configuration.OptionalString,
        Configuration.OptionalStringList,
        Configuration.GeneratedFileIndex,
        Configuration.OptionalGeneratedFileIndex,
        => true,
        else => false,
    };
}

pub fn writeSpecial(dump: *Dump, pointer: anytype) void {
    const T = @TypeOf(pointer.*);
    const graph = dump.b.graph;
    const tables = &graph.wip_configuration;
    if (T == Build) return dump.out.string(pointer.root.joinString(graph.arena, ".") catch @panic("OOM"));
    if (T == Configuration.Bytes) return dump.out.string(tables.string_bytes.items[pointer.index..][0..pointer.len]);
    if (@hasField(T, "none")) if (pointer.* == .none) return dump.out.raw("null");
    const index = @backingInt(pointer.*);
    switch (T) {
        Configuration.String, Configuration.OptionalString => dump.out.string(tables.stringSlice(@fromBackingInt(index))),
        Configuration.OptionalStringList => {
            const strings: []const Configuration.String = @ptrCast(tables.extra.items[index + 1 ..][0..tables.extra.items[index]]);
            dump.value(&strings);
        },
        else => dump.generatedFile(index, graph.generated_files.items[index]),
    }
}
