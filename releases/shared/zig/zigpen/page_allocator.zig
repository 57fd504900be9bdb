//! `std.heap.page_allocator`, behaving as `mmap` does: whole pages, zeroed, and reused at any size.
//!
//! The stock one rounds up to a power of two, which would halve the memory limit, and hands back
//! dirty pages, which `DebugAllocator` takes for live allocations.

const std = @import("../std.zig");
const VTable = std.mem.Allocator.VTable;

/// The oldest allocators cannot remap, and give an alignment as its logarithm.
const Alignment = if (@hasField(VTable, "remap")) std.mem.Alignment else u8;

pub const vtable: *const VTable = if (Alignment == u8)
    &.{ .alloc = alloc, .resize = resize, .free = free }
else
    &.{ .alloc = alloc, .resize = resize, .remap = remap, .free = free };

fn byteUnits(alignment: Alignment) usize {
    return if (Alignment == u8) @as(usize, 1) << @intCast(alignment) else alignment.toByteUnits();
}

const page_size = 64 * 1024;
const page_count = (1 << 32) / page_size;

/// A wasm page is 16 times a native one, too much to spend on each small allocation.
const small = std.heap.wasm_allocator;

var is_free = std.mem.zeroes([page_count]bool);

fn isSmall(len: usize, alignment: Alignment) bool {
    return len < page_size / 4 and byteUnits(alignment) < page_size / 4;
}

fn pagesFor(len: usize) usize {
    return (len - 1) / page_size + 1;
}

/// Whether the pages are free or lie past the end of memory.
fn available(first: usize, count: usize) bool {
    for (first..first + count) |page| {
        if (page >= @wasmMemorySize(0)) return true;
        if (!is_free[page]) return false;
    }
    return true;
}

/// Takes available pages, growing memory to reach the last.
fn claim(first: usize, count: usize) bool {
    const end = first + count;
    const size = @wasmMemorySize(0);
    if (end > size) {
        if (@wasmMemoryGrow(0, end - size) < 0) return false;
        if (first > size) @memset(is_free[size..first], true);
    }
    if (first < size) {
        const reused = @min(end, size) - first;
        @memset(is_free[first..][0..reused], false);
        @memset(@as([*]u8, @ptrFromInt(first * page_size))[0 .. reused * page_size], 0);
    }
    return true;
}

fn alloc(_: *anyopaque, len: usize, alignment: Alignment, return_address: usize) ?[*]u8 {
    if (isSmall(len, alignment)) return small.rawAlloc(len, alignment, return_address);
    // More than half the address space is refused natively too, so this is not the run's limit.
    if (len > std.math.maxInt(isize)) return null;
    const count = pagesFor(len);
    const step = pagesFor(byteUnits(alignment));
    var first = step;
    while (first < @wasmMemorySize(0) and !(is_free[first] and available(first, count))) first += step;
    return if (claim(first, count)) @ptrFromInt(first * page_size) else null;
}

fn resize(_: *anyopaque, memory: []u8, alignment: Alignment, new_len: usize, return_address: usize) bool {
    if (isSmall(memory.len, alignment) != isSmall(new_len, alignment)) return false;
    if (isSmall(new_len, alignment)) return small.rawResize(memory, alignment, new_len, return_address);
    if (new_len > std.math.maxInt(isize)) return false;
    const first = @intFromPtr(memory.ptr) / page_size;
    const old_end = first + pagesFor(memory.len);
    const new_end = first + pagesFor(new_len);
    if (new_end > old_end) return available(old_end, new_end - old_end) and claim(old_end, new_end - old_end);
    @memset(is_free[new_end..old_end], true);
    return true;
}

fn remap(context: *anyopaque, memory: []u8, alignment: Alignment, new_len: usize, return_address: usize) ?[*]u8 {
    return if (resize(context, memory, alignment, new_len, return_address)) memory.ptr else null;
}

fn free(_: *anyopaque, memory: []u8, alignment: Alignment, return_address: usize) void {
    if (isSmall(memory.len, alignment)) return small.rawFree(memory, alignment, return_address);
    @memset(is_free[@intFromPtr(memory.ptr) / page_size ..][0..pagesFor(memory.len)], true);
}
