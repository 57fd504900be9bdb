//! Links a program against parts of std that were compiled once, ahead of time.
//!
//! Code generation is most of a compile, and most of the code is the same in every program. The
//! same patched std builds both sides, for the same target and mode, so layouts and calling
//! conventions agree. Error values agree because both sides declare `errors.zig` before any other.

const builtin = @import("builtin");
const std = @import("../std.zig");
const contents = @import("contents.zig");
const errors = @import("errors.zig");
/// Written when the library is patched.
const release = @import("release.zig");
const root = @import("root");
const symbols = @import("symbols.zig");

/// This compilation is the prebuilt object.
pub const building = @hasDecl(root, "zigpen_prebuilt_object");

/// This compilation is the object for build scripts, or is a script that uses it.
pub const building_scripts = @hasDecl(root, "zigpen_script_object");
pub const is_script = @hasDecl(root, "zigpen_build_runner");

pub const Dependencies = []const struct { []const u8, []const u8 };
pub const CreateBuild = fn (Dependencies) *std.Build;

/// This compilation uses the prebuilt object. One whose root reconfigures std compiles its own, and so does
/// a library, which may be linked into a program of another mode.
pub const active = release.has_prebuilt and (builtin.output_mode == .Exe or building_scripts) and
    errors.declared_first and !reconfigured() and builtin.have_error_return_tracing == traces_errors and
    builtin.strip_debug_info == (builtin.mode == std.builtin.OptimizeMode.ReleaseSmall);

/// As the prebuilt object does. A trace is a hidden parameter, so both sides must agree.
const traces_errors = builtin.mode == std.builtin.OptimizeMode.Debug;

/// The program may log in its own way, which the prebuilt object cannot see.
pub const has_own_log = @hasDecl(root, "std_options");

fn reconfigured() bool {
    for (.{
        "panic",
        "debug",
        "os",
        "Panic",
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
        if (@hasField(std.Options, name) and @field(std.options, name) != @field(default, name)) return true;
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

/// `value` is a pointer, or a table of them.
pub fn provideValue(comptime value: anytype, comptime name: []const u8) void {
    symbols.exportStored(struct {
        pub const stored = untyped(value);
    }, "zigpen." ++ name);
}

const Word = ?*const anyopaque;

/// The older releases export only types that C could have.
fn untyped(comptime value: anytype) [@sizeOf(@TypeOf(value)) / @sizeOf(Word)]Word {
    const T = @TypeOf(value);
    if (@sizeOf(T) == @sizeOf(Word)) return .{@ptrCast(value)};
    var table: [@sizeOf(T) / @sizeOf(Word)]Word = undefined;
    for (std.meta.fieldNames(T)) |field| table[@offsetOf(T, field) / @sizeOf(Word)] = @ptrCast(@field(value, field));
    return table;
}

/// The functions of `Implementations` that have these `names`, which the prebuilt object provides and a program gets.
pub fn Functions(comptime Implementations: type, comptime names: anytype) type {
    return struct {
        comptime {
            if (building) for (names) |name| provideValue(&@field(Implementations, name), name);
        }

        pub inline fn get(comptime name: []const u8) *const @TypeOf(@field(Implementations, name)) {
            return function(@TypeOf(@field(Implementations, name)), name);
        }
    };
}

/// What the prebuilt twin of this `DebugAllocator` is called, if there is one.
pub fn allocatorName(comptime Allocator: type) ?[]const u8 {
    for (contents.debug_allocators, 0..) |Known, index| {
        if (Allocator == Known) return "debug_allocator." ++ .{'0' + index};
    }
    return null;
}

/// Releases spell it differently.
pub const LogScope = @TypeOf(.scope);

/// Null where the prebuilt object's own logger will do.
pub const AllocatorLog = ?*const fn (message: []const u8) void;

/// Tells the prebuilt allocator whose log has this `scope` how to log. Called only where the program uses it.
pub fn provideAllocatorLog(comptime scope: LogScope) void {
    _ = struct {
        fn log(message: []const u8) void {
            std.log.scoped(scope).err("{s}", .{message});
        }

        comptime {
            provideValue(@as(AllocatorLog, if (has_own_log) &log else null), "log." ++ @tagName(scope));
        }
    };
}
