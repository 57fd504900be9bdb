//! What the post-link step and the host look for in a program.

const builtin = @import("builtin");
const std = @import("../std.zig");

/// `std.start` calls this at compile time.
pub fn declare() void {
    if (builtin.output_mode != .Exe) return;
    _ = @import("failures.zig").Exports;
    _ = @import("protection.zig").Exports;
    _ = @import("threads.zig").Exports;
    _ = @import("values.zig").Exports;
    // The newer `malloc` is built on `std.heap.WasmAllocator`, and so has our lock.
    const has_c_malloc = builtin.link_libc and !@hasDecl(std.heap, "BrkAllocator");
    if (has_c_malloc and !builtin.single_threaded) _ = @import("malloc.zig");
}
