//! Starts Zig confined, and sees that neither it nor its children outlive the compile or the server.
//!
//!     launcher once|resident MEMORY_BYTES CPU_SECONDS FILE_BYTES [r PATH | w PATH]... -- ZIG ARG...
//!
//! Descriptors 3 and 4 become Zig's stdout and stderr; control.zig has the use of 0 and 1.
//!
//!     launcher executor MEMORY_BYTES CPU_SECONDS FILE_BYTES [r PATH]... -- NODE ARG...
//!
//! confines itself and becomes Node, which keeps its id and its descriptors.
//!
//!     launcher probe PATH
//!
//! tries to read PATH and to make a socket, and exits with the sum of 2 and 4 for those that worked.
//! The server runs it in Zig's place to test confinement.

const builtin = @import("builtin");
const std = @import("std");
const confine = @import("confine.zig");
const control = @import("control.zig");
const resident = @import("resident.zig");
const sys = @import("sys.zig");
const linux = std.os.linux;

pub const panic = std.debug.simple_panic;

comptime {
    _ = @import("memory.zig");
}

const Message = std.zig.Client.Message;
const update = std.mem.toBytes(Message.Header{ .tag = .update, .bytes_len = 0 });
const update_and_exit = update ++ std.mem.toBytes(Message.Header{ .tag = .exit, .bytes_len = 0 });

const Arguments = []const [*:0]const u8;
const max_paths = 256;

fn is(argument: [*:0]const u8, word: []const u8) bool {
    return std.mem.eql(u8, std.mem.span(argument), word);
}

fn number(argument: [*:0]const u8) u64 {
    return std.fmt.parseInt(u64, std.mem.span(argument), 10) catch sys.fail(std.mem.span(argument), "not a number");
}

pub fn main(init: std.process.Init.Minimal) u8 {
    const arguments: Arguments = init.args.vector;
    if (is(arguments[1], "probe")) {
        const reads = sys.attempt(.openat, .{ linux.AT.FDCWD, arguments[2] }) != null;
        const connects = sys.attempt(.socket, .{ linux.AF.UNIX, linux.SOCK.STREAM }) != null;
        return 2 * @as(u8, @intFromBool(reads)) + 4 * @as(u8, @intFromBool(connects));
    }

    var readable_buffer: [max_paths][*:0]const u8 = undefined;
    var writable_buffer: [max_paths][*:0]const u8 = undefined;
    var readable: std.ArrayList([*:0]const u8) = .initBuffer(&readable_buffer);
    var writable: std.ArrayList([*:0]const u8) = .initBuffer(&writable_buffer);
    var rest = arguments[5..];
    while (!is(rest[0], "--")) : (rest = rest[2..]) {
        (if (is(rest[0], "w")) &writable else &readable).appendAssumeCapacity(rest[1]);
    }
    const policy: confine.Policy = .{
        .readable = readable.items,
        .writable = writable.items,
        .memory_bytes = number(arguments[2]),
        .cpu_seconds = number(arguments[3]),
        .file_bytes = number(arguments[4]),
    };
    if (is(arguments[1], "executor")) becomeExecutor(rest[1..], init.environ.block.slice.ptr, policy);
    const stays = is(arguments[1], "resident");

    control.init();
    var input: [2]i32 = undefined;
    _ = sys.call(.pipe2, .{ &input, @as(u32, @bitCast(linux.O{ .CLOEXEC = true })) });
    if (stays) sys.write(input[1], &update);

    const child: control.Pid = @intCast(sys.call(.clone, .{@intFromEnum(linux.SIG.CHLD)}));
    if (child == 0) becomeCompiler(rest[1..], init.environ.block.slice.ptr, policy, input[0], stays);
    // Both sides do this, since either may run first.
    _ = sys.attempt(.setpgid, .{ child, child });

    if (!stays) {
        // Zig starts up meanwhile, and then waits for its request.
        const is_wanted = control.awaitStart();
        sys.write(input[1], &update_and_exit);
        const status = if (is_wanted) control.awaitStatus(child) else null;
        control.killTree(child);
        control.reply(status);
    } else if (builtin.cpu.arch == .x86_64) {
        resident.serve(child, input[1], &update_and_exit);
        control.killTree(child);
    } else {
        sys.fail("resident", "it is written for x86_64 only");
    }
    return 0;
}

fn becomeCompiler(command: Arguments, environment: anytype, policy: confine.Policy, input: i32, traced: bool) noreturn {
    _ = sys.call(.setpgid, .{ 0, 0 });
    _ = sys.call(.prctl, .{ @intFromEnum(linux.PR.SET_PDEATHSIG), @intFromEnum(linux.SIG.KILL) });
    control.restoreSignalsInChild();
    for ([_]i32{ input, 3, 4 }, 0..) |from, to| {
        _ = sys.call(.dup3, .{ from, to, 0 });
        _ = sys.call(.close, .{from});
    }
    if (traced) _ = sys.call(.ptrace, .{linux.PTRACE.TRACEME});
    confine.apply(.compiler, policy);
    // The kernel ends the launcher's own arguments with a null, so their tail is an argv too.
    _ = sys.call(.execve, .{ command[0], command.ptr, environment });
    unreachable;
}

fn becomeExecutor(command: Arguments, environment: anytype, policy: confine.Policy) noreturn {
    // Node reads its size from here. Landlock's rule is on an inode, and /proc keeps one only while it is open.
    _ = sys.attempt(.openat, .{ linux.AT.FDCWD, "/proc/self/stat" });
    confine.apply(.executor, policy);
    _ = sys.call(.execve, .{ command[0], command.ptr, environment });
    unreachable;
}
