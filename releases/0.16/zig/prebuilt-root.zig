//! The root of the prebuilt object; see zigpen/prebuilt.zig. The patched files of std export their
//! own functions, and this exports the tables.

const std = @import("std");
const prebuilt = std.zigpen.prebuilt;

pub const zigpen_prebuilt_object = {};
pub const std_options: std.Options = .{ .logFn = logThroughProgram };

fn logThroughProgram(
    comptime level: std.log.Level,
    comptime scope: @EnumLiteral(),
    comptime format: []const u8,
    args: anytype,
) void {
    if (level != .err or (scope != .DebugAllocator and scope != .SafeAllocator)) return std.log.defaultLog(level, scope, format, args);
    // On the stack, since the heap may be what is broken. Three traces fit unless their lines are huge.
    var buffer: [64 * 1024]u8 = undefined;
    var message: std.Io.Writer = .fixed(&buffer);
    message.print(format, args) catch {};
    if (prebuilt.variable(prebuilt.AllocatorLog, "log." ++ @tagName(scope)).*) |log| return log(message.buffered());
    std.log.defaultLog(level, scope, "{s}", .{message.buffered()});
}

var arena: std.heap.ArenaAllocator = undefined;

comptime {
    std.debug.assert(std.zigpen.errors.declared_first);
    _ = std.zigpen.instances;

    const io = std.Io.Threaded.global_single_threaded.io();
    prebuilt.provideVariable(std.Io.Threaded.global_single_threaded, "global_io");
    prebuilt.provideValue(io.vtable.*, "io");
    // The post-link step finds the Io functions by these names, and drops those that nothing calls.
    for (std.meta.fieldNames(std.Io.VTable)) |name| {
        const untyped: *const fn () callconv(.c) void = @ptrCast(@field(io.vtable, name));
        @export(untyped, .{ .name = "zigpen.io." ++ name });
    }

    prebuilt.provideValue(std.heap.page_allocator.vtable.*, "page_allocator");
    prebuilt.provideValue(std.heap.smp_allocator.vtable.*, "smp_allocator");
    prebuilt.provideValue(arena.allocator().vtable.*, "arena_allocator");

    for (std.zigpen.contents.debug_allocators) |config| {
        const Allocator = std.heap.DebugAllocator(config);
        const name = prebuilt.allocatorName(config).?;
        const instance = &struct {
            var instance: Allocator = undefined;
        }.instance;
        prebuilt.provideValue(instance.allocator().vtable.*, name);
        prebuilt.provideValue(&Allocator.deinit, name ++ ".deinit");
    }
}
