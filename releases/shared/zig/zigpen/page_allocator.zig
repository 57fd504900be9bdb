//! `std.heap.page_allocator` and `smp_allocator`, as they behave natively.
//!
//! The stock page allocator rounds up to a power of two, which would halve the memory limit, and
//! hands back dirty pages, which `DebugAllocator` takes for live allocations.

const builtin = @import("builtin");
const std = @import("../std.zig");
const pages = @import("pages.zig");
const small_pages = @import("small_pages.zig");
const heap_lock = @import("threads.zig").heap_lock;
const VTable = std.mem.Allocator.VTable;

pub const vtable = &Functions(.page).table;
pub const smp_vtable = &Functions(.smp).table;
/// The stock allocator for wasm needs a lock if there are threads.
pub const wasm_vtable = if (builtin.single_threaded) &packed_heap else &Functions(.wasm).table;

/// The memory limit is too low to spend a page on each small allocation.
const packed_heap = (if (@hasDecl(std.heap, "BrkAllocator")) std.heap.BrkAllocator else std.heap.WasmAllocator).vtable;

/// The oldest allocators cannot remap, and give an alignment as its logarithm.
const Alignment = if (@hasField(VTable, "remap")) std.mem.Alignment else u8;

fn byteUnits(alignment: Alignment) usize {
    return if (Alignment == u8) @as(usize, 1) << @intCast(alignment) else alignment.toByteUnits();
}

const Kind = enum { page, smp, wasm };

fn Functions(comptime kind: Kind) type {
    return struct {
        const table: VTable = if (Alignment == u8)
            .{ .alloc = alloc, .resize = resize, .free = free }
        else
            .{ .alloc = alloc, .resize = resize, .remap = remap, .free = free };

        fn isSmall(len: usize, alignment: Alignment) bool {
            return kind == .wasm or (len < small_pages.slot_size and byteUnits(alignment) < small_pages.slot_size);
        }

        fn alloc(context: *anyopaque, len: usize, alignment: Alignment, return_address: usize) ?[*]u8 {
            heap_lock.lock();
            defer heap_lock.unlock();
            if (!isSmall(len, alignment)) return pages.map(len, byteUnits(alignment));
            if (kind == .page) if (small_pages.map(len)) |memory| return memory;
            return packed_heap.alloc(context, len, alignment, return_address);
        }

        fn resize(context: *anyopaque, memory: []u8, alignment: Alignment, new_len: usize, return_address: usize) bool {
            heap_lock.lock();
            defer heap_lock.unlock();
            if (isSmall(memory.len, alignment) != isSmall(new_len, alignment)) return false;
            if (!isSmall(new_len, alignment)) return pages.resize(memory, new_len);
            return small_pages.owns(memory) or packed_heap.resize(context, memory, alignment, new_len, return_address);
        }

        fn remap(context: *anyopaque, memory: []u8, alignment: Alignment, new_len: usize, return_address: usize) ?[*]u8 {
            return if (resize(context, memory, alignment, new_len, return_address)) memory.ptr else null;
        }

        fn free(context: *anyopaque, memory: []u8, alignment: Alignment, return_address: usize) void {
            heap_lock.lock();
            defer heap_lock.unlock();
            if (!isSmall(memory.len, alignment)) {
                _ = pages.resize(memory, 0);
            } else if (small_pages.owns(memory)) {
                small_pages.unmap(memory);
            } else {
                packed_heap.free(context, memory, alignment, return_address);
            }
        }
    };
}
