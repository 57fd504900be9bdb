//! Whole wasm pages, handed out as `mmap` does: zeroed, and reused at any size.

const std = @import("../std.zig");
const protection = @import("protection.zig");

pub const page_size = 64 * 1024;
const max_pages = 16 * 1024;

/// Natively a freed address is not soon used again, so a stale pointer goes on faulting. Here a page
/// rests until this many more were freed.
const resting_pages = if (protection.enabled) 64 else 0;

/// Past this, a 64-bit kernel refuses too. Below it, the run's memory limit is what stops the program.
const max_len = @min(std.math.maxInt(isize), 64 << 30);

/// For each page, `pages_freed` as it was when the page was freed; 0 for one that is in use.
var freed_at = std.mem.zeroes([max_pages]u32);
var pages_freed: u32 = 1;
var lowest_freed: usize = max_pages;

fn pagesFor(len: usize) usize {
    return (len - 1) / page_size + 1;
}

/// Whether the pages are free or lie past the end of memory.
fn available(first: usize, count: usize) bool {
    @setRuntimeSafety(false);
    const size = @wasmMemorySize(0);
    for (@min(first, size)..@min(first + count, size)) |page| {
        if (freed_at[page] == 0) return false;
        // A large block must not run into the memory limit for the sake of a few resting pages.
        if (count < resting_pages and pages_freed -% freed_at[page] < resting_pages) return false;
    }
    return true;
}

fn markFree(first: usize, end: usize) void {
    @setRuntimeSafety(false);
    @memset(freed_at[first..end], pages_freed);
    pages_freed = @max(1, pages_freed +% @as(u32, @intCast(end - first)));
    lowest_freed = @min(lowest_freed, first);
}

/// Takes available pages, growing memory to reach the last. False if another allocator grew it first.
fn claim(first: usize, count: usize) bool {
    @setRuntimeSafety(false);
    const end = first + count;
    const size = @wasmMemorySize(0);
    if (end > size) {
        const grown_at: usize = @intCast(@wasmMemoryGrow(0, end - size));
        if (grown_at != size) {
            markFree(grown_at, grown_at + end - size);
            return false;
        }
        if (first > size) markFree(size, first);
    }
    if (first < size) {
        const reused_end = @min(end, size);
        @memset(freed_at[first..reused_end], 0);
        protection.allow(first * page_size, reused_end * page_size);
        @memset(@as([*]u8, @ptrFromInt(first * page_size))[0 .. (reused_end - first) * page_size], 0);
    }
    return true;
}

pub fn map(len: usize, alignment: usize) ?[*]u8 {
    @setRuntimeSafety(false);
    if (len > max_len) return null;
    const count = pagesFor(len);
    const step = pagesFor(alignment);
    var first = std.mem.alignForward(usize, @min(lowest_freed, @wasmMemorySize(0)), step);
    while (true) : (first += step) {
        if (first < @wasmMemorySize(0) and freed_at[first] == 0) continue;
        if (available(first, count) and claim(first, count)) return @ptrFromInt(first * page_size);
    }
}

/// A `new_len` of 0 frees it all.
pub fn resize(memory: []u8, new_len: usize) bool {
    if (new_len > max_len) return false;
    const first = @intFromPtr(memory.ptr) / page_size;
    const old_end = first + pagesFor(memory.len);
    const new_end = if (new_len == 0) first else first + pagesFor(new_len);
    if (new_end > old_end) return available(old_end, new_end - old_end) and claim(old_end, new_end - old_end);
    markFree(new_end, old_end);
    protection.forbid(new_end * page_size, old_end * page_size);
    return true;
}
