//! Links a program against parts of std that were compiled once, ahead of time.
//!
//! Code generation is most of a compile, and most of the code is the same in every program. The
//! same patched std builds both sides, for the same target and mode, so layouts and calling
//! conventions agree. Error values agree because both sides declare `errors.zig` before any other.

const std = @import("../std.zig");
const contents = @import("contents.zig");
const errors = @import("errors.zig");
const root = @import("root");

/// This compilation is the prebuilt object.
pub const building = @hasDecl(root, "zigpen_prebuilt_object");

/// This compilation uses the prebuilt object. One whose root reconfigures std compiles its own.
pub const active = !building and errors.declared_first and !reconfigured();

/// The program may log in its own way, which the prebuilt object cannot see.
pub const has_own_log = @hasDecl(root, "std_options");

fn reconfigured() bool {
    for (.{
        "panic",
        "debug",
        "os",
        "std_options_debug_io",
        "std_options_debug_threaded_io",
        "std_options_FilePermissions",
        "std_options_cwd",
    }) |name| {
        if (@hasDecl(root, name)) return true;
    }
    if (!@hasDecl(root, "std_options")) return false;
    const default: std.Options = .{};
    for (.{
        "page_size_min",
        "page_size_max",
        "allow_stack_tracing",
        "networking",
        "unexpected_error_tracing",
    }) |name| {
        if (@field(std.options, name) != @field(default, name)) return true;
    }
    return false;
}

pub inline fn variable(comptime T: type, comptime name: []const u8) *T {
    return comptime @ptrCast(@extern(*align(@alignOf(T)) u8, .{ .name = "zigpen." ++ name }));
}

/// Zig's own calling convention cannot be `extern`, so a function is reached through a variable.
pub inline fn function(comptime Function: type, comptime name: []const u8) *const Function {
    return variable(*const Function, name).*;
}

pub fn provideVariable(comptime pointer: anytype, comptime name: []const u8) void {
    @export(@as(*const u8, @ptrCast(pointer)), .{ .name = "zigpen." ++ name, .visibility = .hidden });
}

pub fn provideValue(comptime value: anytype, comptime name: []const u8) void {
    provideVariable(&struct {
        const stored = value;
    }.stored, name);
}

/// What the prebuilt `DebugAllocator(config)` is called, if there is one.
pub fn allocatorName(comptime config: std.heap.DebugAllocatorConfig) ?[]const u8 {
    for (contents.debug_allocators, 0..) |known, index| {
        if (std.heap.DebugAllocator(config) == std.heap.DebugAllocator(known)) return "debug_allocator." ++ .{'0' + index};
    }
    return null;
}

/// Null where the prebuilt object's own logger will do.
pub const AllocatorLog = ?*const fn (message: []const u8) void;

/// Tells the prebuilt allocator whose log has this `scope` how to log. Called only where the program uses it.
pub fn provideAllocatorLog(comptime scope: @EnumLiteral()) void {
    _ = struct {
        fn log(message: []const u8) void {
            std.log.scoped(scope).err("{s}", .{message});
        }

        comptime {
            provideValue(@as(AllocatorLog, if (has_own_log) &log else null), "log." ++ @tagName(scope));
        }
    };
}
