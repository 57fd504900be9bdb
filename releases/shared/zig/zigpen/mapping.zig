//! `mmap`, on the pages of `page_allocator`. A mapping of a file is a copy of it.

const std = @import("../std.zig");
const linux = std.os.linux;
const wasi = std.os.wasi;
const allocator = std.heap.page_allocator;

const page_size = 64 * 1024;
const Memory = []align(page_size) u8;
/// The oldest allocators take an alignment as its logarithm.
const alignment = if (@hasDecl(std.mem, "Alignment")) std.mem.Alignment.fromByteUnits(page_size) else @ctz(@as(u32, page_size));

pub const PROT = linux.PROT;

/// The flags of x86-64. Only the first three have an effect.
pub const MAP = packed struct(u32) {
    TYPE: enum(u4) { SHARED = 1, PRIVATE = 2, SHARED_VALIDATE = 3 },
    FIXED: bool = false,
    ANONYMOUS: bool = false,
    @"32BIT": bool = false,
    GROWSDOWN: bool = false,
    DENYWRITE: bool = false,
    EXECUTABLE: bool = false,
    LOCKED: bool = false,
    NORESERVE: bool = false,
    POPULATE: bool = false,
    NONBLOCK: bool = false,
    STACK: bool = false,
    HUGETLB: bool = false,
    SYNC: bool = false,
    FIXED_NOREPLACE: bool = false,
    UNINITIALIZED: bool = false,
    _: u13 = 0,
};

fn wholePages(len: usize) usize {
    return std.mem.alignForward(usize, len, page_size);
}

pub fn map(len: usize, protection: anytype, flags: MAP, fd: wasi.fd_t, offset: u64) std.posix.MMapError!Memory {
    const writes = if (@TypeOf(protection) == u32) protection & PROT.WRITE != 0 else protection.WRITE;
    const writes_to_file = writes and !flags.ANONYMOUS and flags.TYPE != .PRIVATE;
    if (flags.FIXED or writes_to_file) return error.MemoryMappingNotSupported;
    // As std takes Linux's EINVAL.
    if (len == 0) unreachable;
    if (len > std.math.maxInt(isize)) return error.OutOfMemory;
    const start = allocator.rawAlloc(wholePages(len), alignment, 0) orelse return error.OutOfMemory;
    const memory: Memory = @alignCast(start[0..len]);
    if (flags.ANONYMOUS) return memory;
    var read: usize = undefined;
    const errno = wasi.fd_pread(fd, &.{.{ .base = start, .len = len }}, 1, offset, &read);
    if (errno == .SUCCESS) return memory;
    unmap(memory);
    return if (errno == .BADF or errno == .NOTCAPABLE) error.AccessDenied else error.MemoryMappingNotSupported;
}

pub fn unmap(memory: []align(page_size) const u8) void {
    allocator.rawFree(@constCast(memory.ptr[0..wholePages(memory.len)]), alignment, 0);
}
