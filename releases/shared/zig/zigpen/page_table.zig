//! A part of memory that the post-link step sets aside. The program, the prebuilt object and the
//! host all find the same one, so it also holds what they must share. artifact/layout.ts has its offsets.

const std = @import("../std.zig");
const host = @import("host.zig");

pub const page_size = 4096;

pub const Free = extern struct {
    /// Counts from 1.
    serial: u32,
    start: u32,
    end: u32,
    /// Innermost first, and ended by a zero if there is room.
    sites: [29]u32,
};

pub const PageTable = extern struct {
    /// The post-link step makes Debug code look here before it follows a pointer.
    unreadable: [256 * 1024]bool,
    unwritable: [256 * 1024]bool,
    frees: [1024]Free,
    /// Kept by the post-link step's own code.
    pages_in_use: u32,
    free_count: u32,
    heap_lock: u32,
    /// By a thread's slot: 1 if it was told to stop parking.
    unparked: [128]u32,
};

comptime {
    std.debug.assert(@offsetOf(PageTable, "frees") == 512 * 1024 and @offsetOf(PageTable, "pages_in_use") == 640 * 1024);
}

pub inline fn get() *PageTable {
    @setRuntimeSafety(false);
    return @ptrCast(@alignCast(host.page_table()));
}
