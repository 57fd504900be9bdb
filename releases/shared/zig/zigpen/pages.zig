//! Whole pages, handed out as `mmap` does: zeroed, and reused at any size.

const std = @import("../std.zig");
const protection = @import("protection.zig");

/// An eighth of a wasm page, which is the least that `SafeAllocator` asks for at a time.
pub const page_size = 8 * 1024;
const wasm_page_size = 64 * 1024;
const per_wasm_page = wasm_page_size / page_size;
const max_pages = (1 << 30) / page_size;

/// Natively a freed address is not soon used again, so a stale pointer goes on faulting. Here a freed page
/// stays in quarantine until this many more were freed.
const quarantine_pages = if (protection.enabled) (4 << 20) / page_size else 0;

/// Past this, a 64-bit kernel refuses too. Below it, the run's memory limit is what stops the program.
const max_len = @min(std.math.maxInt(isize), 64 << 30);

const in_use = 0;
const never_used = 1;

/// For each page, one of those two, or `pages_freed` as it was when the page was freed.
var freed_at = std.mem.zeroes([max_pages]u32);
var pages_freed: u32 = never_used + quarantine_pages;
/// No page below it is free.
var lowest_free: usize = max_pages;

fn pagesFor(len: usize) usize {
    return (len - 1) / page_size + 1;
}

fn memoryEnd() usize {
    return @wasmMemorySize(0) *% per_wasm_page;
}

/// The first of these pages that is in use or in quarantine. Pages past the end of memory are free.
fn findUnavailable(first: usize, count: usize) ?usize {
    @setRuntimeSafety(false);
    const end = @min(first + count, memoryEnd());
    var page = first;
    while (page < end) : (page += 1) {
        if (freed_at[page] == in_use) return page;
        // A large block must not run into the memory limit for the sake of a few quarantined pages.
        if (count < quarantine_pages and pages_freed -% freed_at[page] < quarantine_pages) return page;
    }
    return null;
}

fn markFree(first: usize, end: usize, stamp: u32) void {
    @setRuntimeSafety(false);
    @memset(freed_at[first..end], stamp);
    lowest_free = @min(lowest_free, first);
}

/// Takes pages, growing memory to reach the last. False if another allocator grew it first.
fn claim(first: usize, count: usize) bool {
    @setRuntimeSafety(false);
    const end = first + count;
    const old_end = memoryEnd();
    if (end > old_end) {
        const added = (end - old_end - 1) / per_wasm_page + 1;
        const grown_at = @as(usize, @intCast(@wasmMemoryGrow(0, added))) * per_wasm_page;
        markFree(grown_at, grown_at + added * per_wasm_page, never_used);
        if (grown_at != old_end) return false;
    }
    @memset(freed_at[first..end], in_use);
    if (first < old_end) {
        const reused_end = @min(end, old_end);
        protection.allow(first * page_size, reused_end * page_size);
        @memset(@as([*]u8, @ptrFromInt(first * page_size))[0 .. (reused_end - first) * page_size], 0);
    }
    return true;
}

pub fn map(len: usize, alignment: usize) ?[*]u8 {
    @setRuntimeSafety(false);
    if (len > max_len) return null;
    const count = pagesFor(len);
    // Std's page size is a wasm page, and programs count on a block of that size being aligned to it.
    const step = pagesFor(@max(alignment, if (len < wasm_page_size) @as(usize, 1) else wasm_page_size));
    const end = memoryEnd();
    lowest_free = @min(lowest_free, end);
    while (lowest_free < end and freed_at[lowest_free] == in_use) lowest_free += 1;

    var first = lowest_free;
    while (true) {
        first = (first + step - 1) & ~(step - 1);
        if (findUnavailable(first, count)) |page| {
            first = page + 1;
        } else if (claim(first, count)) return @ptrFromInt(first * page_size);
    }
}

/// A `new_len` of 0 frees it all.
pub fn resize(memory: []u8, new_len: usize) bool {
    if (new_len > max_len) return false;
    const first = @intFromPtr(memory.ptr) / page_size;
    const old_end = first + pagesFor(memory.len);
    const new_end = if (new_len == 0) first else first + pagesFor(new_len);
    if (new_end > old_end) return findUnavailable(old_end, new_end - old_end) == null and claim(old_end, new_end - old_end);
    // Freeing a wild pointer must not write past the table.
    if (old_end > memoryEnd()) unreachable;
    markFree(new_end, old_end, pages_freed);
    pages_freed = @max(never_used, pages_freed +% @as(u32, @truncate(old_end - new_end)));
    protection.forbid(new_end * page_size, old_end * page_size);
    return true;
}
