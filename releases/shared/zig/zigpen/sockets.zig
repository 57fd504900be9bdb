//! libc's socket functions and `poll`, with Linux's numbers and layouts, on the host's in-memory network.
//! They stand in `std.c`, so that std's own code for POSIX runs, and gives the native errors and traces.

const builtin = @import("builtin");
const std = @import("../std.zig");
const host = @import("host.zig");
const linux = std.os.linux;
const errno_t = std.os.wasi.errno_t;
const iovec = std.posix.iovec;
const iovec_const = std.posix.iovec_const;

pub const AF = linux.AF;
pub const PF = linux.PF;
pub const SOCK = linux.SOCK;
pub const SOL = linux.SOL;
pub const SO = linux.SO;
pub const SHUT = linux.SHUT;
pub const MSG = linux.MSG;
pub const IP = linux.IP;
pub const IPV6 = linux.IPV6;
pub const IPPROTO = linux.IPPROTO;
pub const TCP = linux.TCP;
pub const POLL = linux.POLL;
pub const SOMAXCONN = 4096;
pub const IFNAMESIZE = linux.IFNAMESIZE;
pub const sockaddr = linux.sockaddr;
pub const sa_family_t = linux.sa_family_t;
pub const socklen_t = linux.socklen_t;
pub const in_port_t = linux.in_port_t;
pub const pollfd = linux.pollfd;
pub const linger = extern struct { onoff: i32, linger: i32 };
/// As wasi-libc has it.
pub const timeval = extern struct { sec: i64, usec: i64 };
pub const msghdr = Message(*sockaddr, [*]iovec, *anyopaque);
pub const msghdr_const = Message(*const sockaddr, [*]const iovec_const, *const anyopaque);

fn Message(comptime Name: type, comptime Vectors: type, comptime Control: type) type {
    return extern struct { name: ?Name, namelen: socklen_t, iov: Vectors, iovlen: u32, control: ?Control, controllen: usize, flags: u32 };
}

const libc = struct {
    extern threadlocal var errno: c_int;
};
threadlocal var own_errno: c_int = 0;

pub fn _errno() *c_int {
    return if (builtin.link_libc) &libc.errno else &own_errno;
}

/// 0, or -1 with `errno` set.
fn status(errno: errno_t) c_int {
    if (errno == .SUCCESS) return 0;
    _errno().* = @as(*const u16, @ptrCast(&errno)).*;
    return -1;
}

pub fn socket(family: c_uint, kind: c_uint, protocol: c_uint) c_int {
    var fd: i32 = undefined;
    return if (status(host.socket_open(family, kind, protocol, &fd)) == 0) fd else -1;
}

/// Linux makes pairs only of Unix sockets, and there are none here.
pub fn socketpair(family: c_uint, _: c_uint, _: c_uint, _: *[2]i32) c_int {
    return status(if (family == AF.UNIX) .AFNOSUPPORT else .OPNOTSUPP);
}

pub fn bind(fd: i32, address: ?*const sockaddr, len: socklen_t) c_int {
    return status(host.socket_bind(fd, address, len));
}

pub fn connect(fd: i32, address: *const sockaddr, len: socklen_t) c_int {
    return status(host.socket_connect(fd, address, len));
}

pub fn listen(fd: i32, _: c_uint) c_int {
    return status(host.socket_listen(fd));
}

pub fn accept(fd: i32, address: ?*sockaddr, len: ?*socklen_t) c_int {
    return accept4(fd, address, len, 0);
}

pub fn accept4(fd: i32, address: ?*sockaddr, len: ?*socklen_t, flags: c_uint) c_int {
    var accepted: i32 = undefined;
    return if (status(host.socket_accept(fd, address, len, flags, &accepted)) == 0) accepted else -1;
}

pub fn shutdown(fd: i32, how: c_int) c_int {
    return status(host.socket_shutdown(fd, how));
}

pub fn getsockname(fd: i32, address: *sockaddr, len: *socklen_t) c_int {
    return status(host.socket_name(fd, false, address, len));
}

pub fn getpeername(fd: i32, address: *sockaddr, len: *socklen_t) c_int {
    return status(host.socket_name(fd, true, address, len));
}

/// The host keeps each option as one number.
pub fn setsockopt(fd: i32, level: i32, name: u32, option: ?*const anyopaque, len: socklen_t) c_int {
    const bytes = @as([*]const u8, @ptrCast(option orelse return status(.FAULT)))[0..len];
    if (len < @sizeOf(i32)) return status(.INVAL);
    var value = std.mem.readInt(i32, bytes[0..4], .little);
    if (level == SOL.SOCKET and name == SO.LINGER) {
        if (len < @sizeOf(linger)) return status(.INVAL);
        value = if (value == 0) -1 else std.mem.readInt(i32, bytes[4..8], .little);
    } else if (level == SOL.SOCKET and (name == SO.RCVTIMEO or name == SO.SNDTIMEO)) {
        if (len < @sizeOf(timeval)) return status(.INVAL);
        const microseconds: i64 = std.mem.readInt(i32, bytes[8..12], .little);
        value = std.math.lossyCast(i32, @as(i64, value) * std.time.ms_per_s + @divTrunc(microseconds + 999, std.time.us_per_ms));
    }
    return status(host.socket_set_option(fd, level, name, value));
}

/// Only for the options that are one `c_int`.
pub fn getsockopt(fd: i32, level: i32, name: u32, option: ?*anyopaque, len: *socklen_t) c_int {
    if (len.* != @sizeOf(c_int)) return status(.NOPROTOOPT);
    return status(host.socket_get_option(fd, level, name, option));
}

pub fn send(fd: i32, data: *const anyopaque, len: usize, flags: u32) isize {
    return sendto(fd, data, len, flags, null, 0);
}

pub fn sendto(fd: i32, data: *const anyopaque, len: usize, flags: u32, to: ?*const sockaddr, to_len: socklen_t) isize {
    const vector = [2]usize{ @intFromPtr(data), len };
    var sent: isize = -1;
    _ = status(host.socket_send(fd, &vector, 1, flags, to, to_len, &sent));
    return sent;
}

pub fn sendmsg(fd: i32, message: *const msghdr_const, flags: u32) isize {
    var sent: isize = -1;
    _ = status(host.socket_send(fd, message.iov, message.iovlen, flags, message.name, message.namelen, &sent));
    return sent;
}

pub fn recv(fd: i32, buffer: ?*anyopaque, len: usize, flags: c_int) isize {
    return recvfrom(fd, buffer, len, @bitCast(flags), null, null);
}

pub fn recvfrom(fd: i32, buffer: ?*anyopaque, len: usize, flags: u32, from: ?*sockaddr, from_len: ?*socklen_t) isize {
    const vector = [2]usize{ @intFromPtr(buffer), len };
    var both_flags = flags;
    var received: isize = -1;
    _ = status(host.socket_receive(fd, &vector, 1, &both_flags, from, from_len, &received));
    return received;
}

pub fn recvmsg(fd: i32, message: *msghdr, flags: u32) isize {
    message.flags = flags;
    message.controllen = 0;
    var received: isize = -1;
    _ = status(host.socket_receive(fd, message.iov, message.iovlen, &message.flags, message.name, &message.namelen, &received));
    return received;
}

pub fn poll(fds: [*]pollfd, count: usize, timeout_ms: c_int) c_int {
    var ready: i32 = undefined;
    return if (status(host.poll(fds, count, timeout_ms, &ready)) == 0) ready else -1;
}

/// Ends the wait of a thread in one of these calls, as a signal would.
pub const interrupt = host.thread_interrupt;

/// There is no name server. The host tells the user so.
pub fn unknownHost() error{UnknownHostName} {
    _ = host.unknown_host();
    return error.UnknownHostName;
}

/// For `std.net.getAddressList`: a literal address, or localhost's two.
pub fn resolve(arena: std.mem.Allocator, name: []const u8, port: u16) ![]std.net.Address {
    const Address = std.net.Address;
    if (Address.parseIp(name, port)) |address| return arena.dupe(Address, &.{address}) else |_| {}
    const bare = if (std.mem.endsWith(u8, name, ".")) name[0 .. name.len - 1] else name;
    if (!std.mem.eql(u8, bare, "localhost") and !std.mem.endsWith(u8, bare, ".localhost")) return unknownHost();
    const ipv6 = [_]u8{ 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1 };
    return arena.dupe(Address, &.{ Address.initIp4(.{ 127, 0, 0, 1 }, port), Address.initIp6(ipv6, port, 0, 0) });
}
