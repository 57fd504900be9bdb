//! `std.posix.poll` for a program without libc, with Linux's numbers.

const std = @import("../std.zig");
const wasi = std.os.wasi;

pub const pollfd = extern struct { fd: wasi.fd_t, events: i16, revents: i16 };
pub const nfds_t = usize;

pub const POLL = struct {
    pub const IN = 0x001;
    pub const PRI = 0x002;
    pub const OUT = 0x004;
    pub const ERR = 0x008;
    pub const HUP = 0x010;
    pub const NVAL = 0x020;
};

pub fn poll(fds: []pollfd, timeout_ms: i32) error{SystemResources}!usize {
    const allocator = std.heap.wasm_allocator;
    const wanted = allocator.alloc(wasi.subscription_t, 2 * fds.len + 1) catch return error.SystemResources;
    defer allocator.free(wanted);
    const events = allocator.alloc(wasi.event_t, wanted.len) catch return error.SystemResources;
    defer allocator.free(events);

    const timeout_ns = if (timeout_ms < 0) std.math.maxInt(u64) else @as(u64, @intCast(timeout_ms)) * std.time.ns_per_ms;
    wanted[0] = .{ .userdata = 0, .u = .{ .tag = .CLOCK, .u = .{ .clock = .{ .id = .MONOTONIC, .timeout = timeout_ns, .precision = 0, .flags = 0 } } } };
    var count: usize = 1;
    for (fds, 0..) |*entry, index| {
        entry.revents = 0;
        for ([_]i16{ POLL.IN, POLL.OUT }, [_]wasi.eventtype_t{ .FD_READ, .FD_WRITE }) |flag, tag| {
            if (entry.fd < 0 or entry.events & flag == 0) continue;
            wanted[count] = .{ .userdata = index, .u = .{ .tag = tag, .u = .{ .fd_read = .{ .fd = entry.fd } } } };
            count += 1;
        }
    }
    if (wasi.poll_oneoff(&wanted[0], &events[0], count, &count) != .SUCCESS) return error.SystemResources;

    for (events[0..count]) |event| {
        if (event.type != .CLOCK) fds[@intCast(event.userdata)].revents |= flagsOf(event);
    }
    var ready: usize = 0;
    for (fds) |entry| ready += @intFromBool(entry.revents != 0);
    return ready;
}

fn flagsOf(event: wasi.event_t) i16 {
    if (event.@"error" != .SUCCESS) return POLL.NVAL;
    if (event.type == .FD_WRITE) return POLL.OUT;
    if (event.fd_readwrite.flags & wasi.EVENT_FD_READWRITE_HANGUP == 0) return POLL.IN;
    return if (event.fd_readwrite.nbytes > 0) POLL.IN | POLL.HUP else POLL.HUP;
}
