//! Keeps a warmed-up compiler frozen, and forks it for each compile.
//!
//! A compiler that served one program after another would carry each into the next. A fork starts
//! from the same state every time, and takes what it learned with it when it exits. Zig cannot
//! fork itself, so it is stopped with ptrace as it asks for its next message, and made to call fork.
//! It must have a single thread (`-j1`).

const std = @import("std");
const control = @import("control.zig");
const sys = @import("sys.zig");
const linux = std.os.linux;
const Pid = control.Pid;
const PTRACE = linux.PTRACE;

/// `user_regs_struct` on x86_64.
const Registers = extern struct {
    saved: [10]u64,
    rax: u64,
    rcx: u64,
    rdx: u64,
    rsi: u64,
    rdi: u64,
    orig_rax: u64,
    rip: u64,
    rest: [10]u64,
};

const option = struct {
    const mark_syscalls = 0x1;
    const trace_fork = 0x2;
    const trace_exit = 0x40;
    const kill_with_tracer = 0x100000;
};
const trap = @intFromEnum(linux.SIG.TRAP);
const syscall_stop = trap | 0x80;
const exit_stop = trap | 6 << 8;
const syscall_instruction_len = 2;

fn isStopped(status: u32) bool {
    return status & 0xff == 0x7f;
}

fn awaitStop(pid: Pid) u32 {
    var status: u32 = undefined;
    _ = sys.call(.wait4, .{ pid, &status, control.wait_all });
    if (!isStopped(status)) sys.fail("the resident compiler", "it ended");
    return status >> 8;
}

fn registersOf(pid: Pid) Registers {
    var registers: Registers = undefined;
    _ = sys.call(.ptrace, .{ PTRACE.GETREGS, pid, 0, &registers });
    return registers;
}

/// Runs to the next entry to or exit from a system call.
fn step(pid: Pid) Registers {
    while (true) {
        _ = sys.call(.ptrace, .{ PTRACE.SYSCALL, pid });
        if (awaitStop(pid) == syscall_stop) return registersOf(pid);
    }
}

fn readsStdin(entry: Registers) bool {
    const number: linux.SYS = @enumFromInt(entry.orig_rax);
    return entry.rdi == 0 and (number == .read or number == .readv);
}

/// Lets the compiler act on one message, and stops it outside any system call. Returns registers
/// with which it would go on to read the next.
fn warmUp(pid: Pid) Registers {
    _ = awaitStop(pid);
    _ = sys.call(.ptrace, .{ PTRACE.SETOPTIONS, pid, 0, option.mark_syscalls | option.kill_with_tracer });
    var has_read = false;
    while (true) {
        var entry = step(pid);
        if (readsStdin(entry) and has_read) {
            var skipped = entry;
            skipped.orig_rax = @intFromEnum(linux.SYS.getpid);
            _ = sys.call(.ptrace, .{ PTRACE.SETREGS, pid, 0, &skipped });
            _ = step(pid);
            entry.rax = entry.orig_rax;
            entry.rip -= syscall_instruction_len;
            return entry;
        }
        has_read = has_read or readsStdin(entry);
        _ = step(pid);
    }
}

/// Has a stopped process make another system call in place of its read, and leaves it about to read again.
fn callIn(pid: Pid, about_to_read: Registers, number: linux.SYS, arguments: [3]u64) u64 {
    var call = about_to_read;
    call.rax = @intFromEnum(number);
    call.rdi, call.rsi, call.rdx = arguments;
    _ = sys.call(.ptrace, .{ PTRACE.SETREGS, pid, 0, &call });
    _ = step(pid);
    const result = step(pid).rax;
    _ = sys.call(.ptrace, .{ PTRACE.SETREGS, pid, 0, &about_to_read });
    return result;
}

/// Returns a stopped copy of `parent`, which leads a process group and is our own child.
fn fork(parent: Pid, about_to_read: Registers) Pid {
    const result = callIn(parent, about_to_read, .clone, .{ linux.CLONE.PARENT | @as(u64, @intFromEnum(linux.SIG.CHLD)), 0, 0 });
    if (linux.errno(result) != .SUCCESS) sys.fail("the resident compiler", "it cannot fork");

    const child: Pid = @intCast(result);
    _ = awaitStop(child);
    _ = sys.call(.setpgid, .{ child, child });
    _ = sys.call(.ptrace, .{ PTRACE.SETOPTIONS, child, 0, option.mark_syscalls | option.trace_exit | option.kill_with_tracer });
    _ = sys.call(.ptrace, .{ PTRACE.SETREGS, child, 0, &about_to_read });
    return child;
}

/// Makes the next compile's fork in a pause between compiles, and has it take its page faults now, which are a tenth
/// of a small compile. Its copy of the heap takes memory, so it is not kept for long.
fn forkAhead(parent: Pid, about_to_read: Registers) ?Pid {
    const pause_ms = 20;
    const kept_ms = 60_000;
    if (!control.staysIdle(pause_ms)) return null;
    const child = fork(parent, about_to_read);
    var text: [64 * 1024]u8 = undefined;
    var regions = std.mem.tokenizeScalar(u8, readMaps(child, &text), '\n');
    while (regions.next()) |region| {
        if (!control.staysIdle(0)) break;
        var fields = std.mem.tokenizeAny(u8, region, "- ");
        const start = std.fmt.parseInt(u64, fields.next() orelse break, 16) catch break;
        const end = std.fmt.parseInt(u64, fields.next() orelse break, 16) catch break;
        // MADV_POPULATE_WRITE and MADV_POPULATE_READ. The stack is mostly unused.
        const advice: u64 = if (std.mem.startsWith(u8, fields.rest(), "rw")) 23 else 22;
        if (!std.mem.endsWith(u8, region, "]")) _ = callIn(child, about_to_read, .madvise, .{ start, end - start, advice });
    }
    if (!control.staysIdle(kept_ms)) return child;
    control.killTree(child);
    return null;
}

fn readMaps(pid: Pid, buffer: []u8) []u8 {
    const path = std.fmt.bufPrintZ(buffer, "/proc/{d}/maps", .{pid}) catch unreachable;
    const file = sys.attempt(.openat, .{ linux.AT.FDCWD, path.ptr }) orelse return buffer[0..0];
    defer _ = sys.call(.close, .{file});
    var len: usize = 0;
    while (true) {
        const count = sys.attempt(.read, .{ file, buffer[len..].ptr, buffer.len - len }) orelse 0;
        if (count == 0) return buffer[0..len];
        len += count;
    }
}

/// Returns as `child` begins to exit, since freeing its memory takes time that nobody need wait.
fn runToExit(child: Pid) ?u32 {
    var signal: u32 = 0;
    while (true) {
        _ = sys.attempt(.ptrace, .{ PTRACE.CONT, child, 0, signal });
        const status = control.awaitStatus(child) orelse return null;
        if (!isStopped(status)) return status;
        if (status >> 8 == exit_stop) {
            var exit_status: usize = undefined;
            _ = sys.attempt(.ptrace, .{ PTRACE.GETEVENTMSG, child, 0, &exit_status }) orelse return null;
            return @intCast(exit_status);
        }
        signal = status >> 8;
    }
}

/// Answers once for the warm-up, then once for each compile. `request` is written to `input` for each.
pub fn serve(compiler: Pid, input: i32, request: []const u8) void {
    const about_to_read = warmUp(compiler);
    const options = option.mark_syscalls | option.trace_fork | option.kill_with_tracer;
    _ = sys.call(.ptrace, .{ PTRACE.SETOPTIONS, compiler, 0, options });
    control.reply(0);

    var ahead: ?Pid = null;
    defer if (ahead) |child| control.killTree(child);
    while (control.awaitStart()) {
        const child = ahead orelse fork(compiler, about_to_read);
        sys.write(input, request);
        const status = runToExit(child);
        // After a clean exit the compiler has waited for its children, so no one is left to write.
        if (status == 0) control.reply(status);
        control.killTree(child);
        if (status != 0) control.reply(status);
        ahead = forkAhead(compiler, about_to_read);
    }
}
