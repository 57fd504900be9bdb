//! What this release's prebuilt object holds beyond what every one does.

const builtin = @import("builtin");
const std = @import("../std.zig");

/// The default `DebugAllocator`, and that of `std.testing.allocator`, which exists only in tests.
pub const debug_allocators = [_]type{
    std.heap.DebugAllocator(.{}),
    std.heap.DebugAllocator(.{ .stack_trace_frames = 10, .resize_stack_traces = true, .canary = @truncate(0x2731e675c3a701ba) }),
};

/// The errors that it knows beyond those of errors.zig.
pub const more_errors = [_]anyerror{
    error.Incomplete,
    error.InvalidEnd,
    error.InvalidHostName,
    error.NonCanonical,
    error.ParseFailed,
    error.UnresolvedScope,
} ++
    if (builtin.single_threaded) [_]anyerror{} else [_]anyerror{error.ThreadQuotaExceeded};
