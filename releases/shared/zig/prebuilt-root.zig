//! The root of the prebuilt object; see zigpen/prebuilt.zig. The patched files of std export their
//! own functions, and this exports the tables.

const std = @import("std");
const prebuilt = std.zigpen.prebuilt;

pub const zigpen_prebuilt_object = {};
pub const std_options: std.Options = .{ .logFn = logThroughProgram };

fn logThroughProgram(
    comptime level: std.log.Level,
    comptime scope: prebuilt.LogScope,
    comptime format: []const u8,
    args: anytype,
) void {
    const is_allocators = scope == .gpa or scope == .DebugAllocator or scope == .SafeAllocator;
    if (level != .err or !is_allocators) return std.log.defaultLog(level, scope, format, args);
    // On the stack, since the heap may be what is broken. Three traces fit unless their lines are huge.
    var buffer: [64 * 1024]u8 = undefined;
    const message = std.fmt.bufPrint(&buffer, format, args) catch &buffer;
    if (prebuilt.variable(prebuilt.AllocatorLog, "log." ++ @tagName(scope)).*) |log| return log(message);
    std.log.defaultLog(level, scope, "{s}", .{message});
}

var arena: std.heap.ArenaAllocator = undefined;

comptime {
    std.debug.assert(std.zigpen.errors.declared_first);
    _ = std.zigpen.instances;
    _ = std.zigpen.numbers;
    _ = std.zigpen.parsing;
    _ = std.zigpen.start_up;

    prebuilt.provideValue(std.heap.page_allocator.vtable.*, "page_allocator");
    if (@hasDecl(std.heap, "smp_allocator")) prebuilt.provideValue(std.heap.smp_allocator.vtable.*, "smp_allocator");
    prebuilt.provideValue(arena.allocator().vtable.*, "arena_allocator");

    for (std.zigpen.contents.debug_allocators) |Allocator| {
        const name = prebuilt.allocatorName(Allocator).?;
        const instance = &struct {
            var instance: Allocator = undefined;
        }.instance;
        prebuilt.provideValue(instance.allocator().vtable.*, name);
        prebuilt.provideValue(&Allocator.deinit, name ++ ".deinit");
    }
}
