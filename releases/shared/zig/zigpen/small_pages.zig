//! Natively even a small allocation from `page_allocator` has pages of its own, and faults once it
//! is freed. That would take too much memory here, so only `slot_count` live allocations get a page each.

const std = @import("../std.zig");
const pages = @import("pages.zig");
const protection = @import("protection.zig");

pub const slot_size = pages.page_size;
const slot_count = 256;

var base: usize = 0;
var is_taken = std.mem.zeroes([slot_count]bool);
var taken_count: usize = 0;
/// Slots are taken in turn, so that a freed one is reused as late as possible.
var next: usize = 0;

pub fn map(len: usize) ?[*]u8 {
    @setRuntimeSafety(false);
    if (!protection.enabled or taken_count == slot_count) return null;
    if (base == 0) base = @intFromPtr(pages.map(slot_count * slot_size, 1) orelse return null);
    while (is_taken[next]) next = (next + 1) % slot_count;
    const start = base + next * slot_size;
    is_taken[next] = true;
    taken_count += 1;
    protection.allow(start, start + slot_size);
    next = (next + 1) % slot_count;
    const memory: [*]u8 = @ptrFromInt(start);
    @memset(memory[0..len], 0);
    return memory;
}

pub fn owns(memory: []u8) bool {
    return protection.enabled and base != 0 and @intFromPtr(memory.ptr) -% base < slot_count * slot_size;
}

pub fn unmap(memory: []u8) void {
    @setRuntimeSafety(false);
    const slot = (@intFromPtr(memory.ptr) - base) / slot_size;
    if (is_taken[slot]) taken_count -= 1;
    is_taken[slot] = false;
    protection.forbid(base + slot * slot_size, base + (slot + 1) * slot_size);
}
