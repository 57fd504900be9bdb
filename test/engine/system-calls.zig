//! Tries what a confined process must not do, and prints each call's errno.
//!
//!     system-calls FILE PID
//!
//! FILE and PID are the test's own. Signal 0 only asks whether a signal could be sent.

const std = @import("std");
const linux = std.os.linux;

pub const panic = std.debug.simple_panic;

fn attempt(name: []const u8, number: linux.SYS, arguments: []const usize) void {
    var words: [6]usize = @splat(0);
    @memcpy(words[0..arguments.len], arguments);
    const result = linux.syscall6(number, words[0], words[1], words[2], words[3], words[4], words[5]);
    for ([_][]const u8{ name, " ", @tagName(linux.errno(result)), "\n" }) |part| _ = linux.write(1, part.ptr, part.len);
}

pub fn main(init: std.process.Init.Minimal) void {
    const path = init.args.vector[1];
    const pid = std.fmt.parseInt(usize, std.mem.span(init.args.vector[2]), 10) catch unreachable;
    const cwd: usize = @bitCast(@as(isize, linux.AT.FDCWD));
    const unchanged = std.math.maxInt(u32);
    const truncate: u32 = @bitCast(linux.O{ .TRUNC = true });
    const fd = linux.open(path, .{}, 0);
    var buffer: [64]u64 = @splat(0);
    const out = @intFromPtr(&buffer);

    attempt("read", .read, &.{ fd, out, 1 });
    attempt("own-limits", .prlimit64, &.{ 0, 0, 0, out });

    attempt("fchmod", .fchmod, &.{ fd, 0o600 });
    attempt("fchmodat", .fchmodat, &.{ cwd, @intFromPtr(path), 0o600 });
    attempt("fchown", .fchown, &.{ fd, unchanged, unchanged });
    attempt("fsetxattr", .fsetxattr, &.{ fd, @intFromPtr("user.a"), out, 1 });
    attempt("utimensat", .utimensat, &.{ cwd, @intFromPtr(path) });
    attempt("truncate", .truncate, &.{ @intFromPtr(path), 0 });
    attempt("O_TRUNC", .openat, &.{ cwd, @intFromPtr(path), truncate });
    attempt("O_TRUNC-with-no-access", .openat, &.{ cwd, @intFromPtr(path), truncate | 3 });
    attempt("socket", .socket, &.{ linux.AF.UNIX, linux.SOCK.STREAM });
    attempt("socketpair", .socketpair, &.{ linux.AF.UNIX, linux.SOCK.STREAM, 0, out });
    attempt("prlimit64", .prlimit64, &.{ pid, 0, 0, out });
    attempt("kill", .kill, &.{ pid, 0 });
    attempt("tkill", .tkill, &.{ pid, 0 });
    attempt("tgkill", .tgkill, &.{ pid, pid, 0 });
    attempt("F_SETOWN", .fcntl, &.{ fd, linux.F.SETOWN, pid });
    attempt("setpriority", .setpriority, &.{ 0, pid, 19 });
    attempt("memfd_create", .memfd_create, &.{@intFromPtr("a")});
    attempt("inotify_init1", .inotify_init1, &.{});
    attempt("setpgid", .setpgid, &.{});
    attempt("PR_SET_PDEATHSIG", .prctl, &.{@intFromEnum(linux.PR.SET_PDEATHSIG)});
}
