//! C's allocator for a program with threads. The one in libc has no lock, and these take its place.

const std = @import("../std.zig");
const allocator = std.heap.wasm_allocator;

/// It lies just below each block.
const Header = extern struct { padding: usize, len: usize };
const default_alignment = 16;

fn headerOf(block: *anyopaque) *Header {
    return @ptrFromInt(@intFromPtr(block) - @sizeOf(Header));
}

export fn aligned_alloc(wanted_alignment: usize, len: usize) ?*anyopaque {
    const alignment = @max(wanted_alignment, default_alignment);
    if (!std.math.isPowerOfTwo(alignment)) return null;
    const whole = allocator.alloc(u8, std.math.add(usize, len, alignment + @sizeOf(Header)) catch return null) catch return null;
    const start = std.mem.alignForward(usize, @intFromPtr(whole.ptr) + @sizeOf(Header), alignment);
    const block: *anyopaque = @ptrFromInt(start);
    const padding = start - @intFromPtr(whole.ptr);
    headerOf(block).* = .{ .padding = padding, .len = whole.len - padding };
    return block;
}

export fn free(optional_block: ?*anyopaque) void {
    const block = optional_block orelse return;
    const header = headerOf(block).*;
    const whole: [*]u8 = @ptrFromInt(@intFromPtr(block) - header.padding);
    allocator.free(whole[0 .. header.padding + header.len]);
}

export fn malloc_usable_size(block: ?*anyopaque) usize {
    return headerOf(block orelse return 0).len;
}

export fn malloc(len: usize) ?*anyopaque {
    return aligned_alloc(default_alignment, len);
}

export fn calloc(count: usize, size: usize) ?*anyopaque {
    const len = std.math.mul(usize, count, size) catch return null;
    const bytes: [*]u8 = @ptrCast(malloc(len) orelse return null);
    @memset(bytes[0..len], 0);
    return bytes;
}

export fn realloc(old: ?*anyopaque, len: usize) ?*anyopaque {
    const old_len = malloc_usable_size(old);
    if (old != null and len <= old_len) return old;
    const bytes: [*]u8 = @ptrCast(malloc(len) orelse return null);
    if (old) |block| @memcpy(bytes[0..old_len], @as([*]u8, @ptrCast(block)));
    free(old);
    return bytes;
}

export fn posix_memalign(result: *?*anyopaque, alignment: usize, len: usize) c_int {
    result.* = aligned_alloc(alignment, len) orelse return @intFromEnum(std.os.wasi.errno_t.NOMEM);
    return 0;
}
