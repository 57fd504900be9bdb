//! The launcher's side of its protocol with the server, and the end of a compile's process tree.
//!
//! The server writes `g` to start a compile, `p` to pause it, `c` to continue it and `k` to kill it. Each
//! compile is answered with one line, `exit N` or `signal N`. When stdin closes the server is gone, however it ended.

const std = @import("std");
const sys = @import("sys.zig");
const linux = std.os.linux;

pub const Pid = i32;
const sigchld_mask: u64 = 1 << (@intFromEnum(linux.SIG.CHLD) - 1);
pub const wait_all = 0x40000000;

var child_signals: i32 = undefined;

pub fn init() void {
    // Orphans of a compile become ours, so that we can wait until the last of them is gone.
    _ = sys.call(.prctl, .{ @intFromEnum(linux.PR.SET_CHILD_SUBREAPER), 1 });
    _ = sys.call(.rt_sigprocmask, .{ linux.SIG.BLOCK, &sigchld_mask, 0, 8 });
    child_signals = @intCast(sys.call(.signalfd4, .{ -1, &sigchld_mask, 8, linux.SFD.CLOEXEC }));
}

pub fn restoreSignalsInChild() void {
    _ = sys.call(.rt_sigprocmask, .{ linux.SIG.UNBLOCK, &sigchld_mask, 0, 8 });
}

fn readCommand() ?u8 {
    var command: u8 = undefined;
    return if (sys.attempt(.read, .{ 0, &command, 1 }) == 1) command else null;
}

/// Returns false once the server is gone.
pub fn awaitStart() bool {
    while (readCommand()) |command| if (command == 'g') return true;
    return false;
}

/// Whether `ms` pass without a command.
pub fn staysIdle(ms: i32) bool {
    var source: linux.pollfd = .{ .fd = 0, .events = linux.POLL.IN, .revents = 0 };
    return sys.call(.poll, .{ &source, 1, ms }) == 0;
}

/// The next wait status of `pid`, or null when the server wants it dead.
pub fn awaitStatus(pid: Pid) ?u32 {
    while (true) {
        var status: u32 = undefined;
        if (sys.call(.wait4, .{ pid, &status, linux.W.NOHANG | wait_all }) != 0) return status;
        var sources = [_]linux.pollfd{
            .{ .fd = 0, .events = linux.POLL.IN, .revents = 0 },
            .{ .fd = child_signals, .events = linux.POLL.IN, .revents = 0 },
        };
        _ = sys.call(.ppoll, .{ &sources, sources.len });
        if (sources[0].revents != 0) {
            const signal: linux.SIG = switch (readCommand() orelse 'k') {
                'p' => .STOP,
                'c' => .CONT,
                else => return null,
            };
            _ = sys.attempt(.kill, .{ -pid, @intFromEnum(signal) });
            continue;
        }
        var signal: linux.signalfd_siginfo = undefined;
        _ = sys.call(.read, .{ child_signals, &signal, @sizeOf(linux.signalfd_siginfo) });
    }
}

pub fn killTree(leader: Pid) void {
    _ = sys.attempt(.kill, .{ -leader, @intFromEnum(linux.SIG.KILL) });
    var status: u32 = undefined;
    while (true) {
        // A traced process that is stopped at its exit ignores even SIGKILL.
        _ = sys.attempt(.ptrace, .{ linux.PTRACE.CONT, leader });
        _ = sys.attempt(.wait4, .{ -leader, &status, wait_all }) orelse return;
    }
}

/// `status` is a wait status; null stands for a compile that we killed.
pub fn reply(status: ?u32) void {
    const known = status orelse @intFromEnum(linux.SIG.KILL);
    const signal = known & 0x7f;
    var line: [16]u8 = undefined;
    const text = std.fmt.bufPrint(&line, "{s} {d}\n", .{
        if (signal == 0) "exit" else "signal",
        if (signal == 0) (known >> 8) & 0xff else signal,
    }) catch unreachable;
    _ = sys.attempt(.write, .{ 1, text.ptr, text.len });
}
