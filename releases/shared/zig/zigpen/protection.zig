//! Makes memory that was given back fault, as it does natively. Only Debug builds check.

const builtin = @import("builtin");
const std = @import("../std.zig");
const host = @import("host.zig");
const page_table = @import("page_table.zig");
const page_size = page_table.page_size;

pub const enabled = builtin.mode == std.builtin.OptimizeMode.Debug;

/// The linker packs constants and variables together. These make each kind start on a page of its own.
pub const Exports = if (enabled) struct {
    export const @"zigpen.aligned_constants": u8 align(page_size) = 1;
    export var @"zigpen.aligned_data": u8 align(page_size) = 1;
} else struct {};

fn mark(start: usize, end: usize, faults: bool) void {
    @setRuntimeSafety(false);
    const table = page_table.get();
    @memset(table.unreadable[start / page_size .. end / page_size], faults);
    @memset(table.unwritable[start / page_size .. end / page_size], faults);
}

pub fn allow(start: usize, end: usize) void {
    if (enabled) mark(start, end, false);
}

/// Also keeps the calls in progress, so that a fault can say where the memory was freed.
pub fn forbid(start: usize, end: usize) void {
    @setRuntimeSafety(false);
    if (!enabled or start == end) return;
    mark(start, end, true);
    const table = page_table.get();
    table.free_count +%= 1;
    const free = &table.frees[table.free_count % table.frees.len];
    free.serial = table.free_count;
    free.start = @truncate(start);
    free.end = @truncate(end);
    var slot = host.shadow_slot();
    for (&free.sites) |*site| {
        slot -= 1;
        site.* = slot[0];
        if (slot[0] == 0) break;
    }
}
