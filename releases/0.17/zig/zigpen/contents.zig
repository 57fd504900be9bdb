//! What this release's prebuilt object holds beyond what every one does.

const builtin = @import("builtin");
const std = @import("../std.zig");

pub const debug_allocators = [_]type{std.heap.DebugAllocator(.{})};

/// The errors that it knows beyond those of errors.zig.
pub const more_errors = [_]anyerror{
    error.Incomplete,
    error.InvalidEnd,
    error.InvalidHostName,
    error.NonCanonical,
    error.ParseFailed,
    error.UnresolvedScope,
} ++
    [_]anyerror{
        error.ConnectionTimedOut,
        error.PathExceedsLimit,
    } ++ if (builtin.single_threaded) [_]anyerror{} else [_]anyerror{error.ThreadQuotaExceeded};

var safe_allocator: std.heap.SafeAllocator = undefined;

comptime {
    if (std.zigpen.prebuilt.building) {
        std.zigpen.prebuilt.provideValue(safe_allocator.allocator().vtable.*, "safe_allocator");
        std.zigpen.prebuilt.provideValue(&std.heap.SafeAllocator.deinitLog, "safe_allocator.deinit");
    }
}
