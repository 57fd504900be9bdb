//! What this release's prebuilt object holds beyond what every one does.

const builtin = @import("builtin");
const std = @import("../std.zig");

/// The default `GeneralPurposeAllocator`, which in a Debug test keeps more frames.
pub const debug_allocators = [_]type{
    std.heap.GeneralPurposeAllocator(.{ .stack_trace_frames = if (builtin.mode == .Debug) 6 else 0 }),
    std.heap.GeneralPurposeAllocator(.{ .stack_trace_frames = 10 }),
};

/// The errors that it knows beyond those of errors.zig.
pub const more_errors = @import("older_errors.zig").list;
