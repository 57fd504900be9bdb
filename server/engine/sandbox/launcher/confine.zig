//! Takes from this process, and all that it starts, everything but the given paths.

const builtin = @import("builtin");
const std = @import("std");
const sys = @import("sys.zig");
const linux = std.os.linux;

pub const Policy = struct {
    /// May be read and executed.
    readable: []const [*:0]const u8,
    /// May be read and changed, but not executed.
    writable: []const [*:0]const u8,
    memory_bytes: u64,
    cpu_seconds: u64,
    file_bytes: u64,
};

/// Applies what this kernel offers. The server finds out what held by testing it.
pub fn apply(policy: Policy) void {
    limit(.AS, policy.memory_bytes);
    limit(.CPU, policy.cpu_seconds);
    limit(.FSIZE, policy.file_bytes);
    limit(.CORE, 0);
    _ = sys.call(.prctl, .{ @intFromEnum(linux.PR.SET_NO_NEW_PRIVS), 1 });
    restrictPaths(policy);
    restrictSystemCalls();
}

fn limit(resource: linux.rlimit_resource, value: u64) void {
    var current: linux.rlimit = undefined;
    _ = sys.call(.prlimit64, .{ 0, @intFromEnum(resource), 0, &current });
    const wanted: linux.rlimit = .{ .cur = @min(value, current.max), .max = @min(value, current.max) };
    _ = sys.call(.prlimit64, .{ 0, @intFromEnum(resource), &wanted, 0 });
}

/// The file system rights of `linux/landlock.h`.
const access = struct {
    const execute: u64 = 1 << 0;
    const write_file: u64 = 1 << 1;
    const read_file: u64 = 1 << 2;
    const read_dir: u64 = 1 << 3;
    const remove_dir: u64 = 1 << 4;
    const remove_file: u64 = 1 << 5;
    const make_dir: u64 = 1 << 7;
    const make_reg: u64 = 1 << 8;
    const refer: u64 = 1 << 13;
    const truncate: u64 = 1 << 14;

    const on_files = execute | write_file | read_file | truncate;
    const read = execute | read_file | read_dir;
    const write = read_file | read_dir | write_file | remove_dir | remove_file | make_dir | make_reg | refer | truncate;

    fn knownTo(abi: usize) u64 {
        return switch (abi) {
            2 => (1 << 14) - 1,
            3, 4 => (1 << 15) - 1,
            else => (1 << 16) - 1,
        };
    }
};

fn restrictPaths(policy: Policy) void {
    const ask_version = 1;
    const abi = sys.attempt(.landlock_create_ruleset, .{ 0, 0, ask_version }) orelse return;
    // The first version forbids every rename between folders, which Zig's cache depends on.
    if (abi < 2) return;

    const known = access.knownTo(abi);
    const scope_sockets_and_signals = 0b11;
    const attributes: extern struct { fs: u64, net: u64, scoped: u64 } = .{
        .fs = known,
        .net = 0,
        .scoped = if (abi >= 6) scope_sockets_and_signals else 0,
    };
    const ruleset = sys.call(.landlock_create_ruleset, .{ &attributes, @sizeOf(@TypeOf(attributes)), 0 });
    for (policy.readable) |path| allow(ruleset, path, access.read & known);
    for (policy.writable) |path| allow(ruleset, path, access.write & known);
    _ = sys.call(.landlock_restrict_self, .{ ruleset, 0 });
    _ = sys.call(.close, .{ruleset});
}

fn allow(ruleset: usize, path: [*:0]const u8, rights: u64) void {
    const as_path: u32 = @bitCast(linux.O{ .PATH = true, .CLOEXEC = true });
    const as_directory: u32 = @bitCast(linux.O{ .PATH = true, .CLOEXEC = true, .DIRECTORY = true });
    const directory = sys.attempt(.openat, .{ linux.AT.FDCWD, path, as_directory });
    const fd = directory orelse sys.call(.openat, .{ linux.AT.FDCWD, path, as_path });
    const rule: extern struct { rights: u64 align(1), fd: i32 align(1) } = .{
        .rights = if (directory == null) rights & access.on_files else rights,
        .fd = @intCast(fd),
    };
    const path_beneath = 1;
    _ = sys.call(.landlock_add_rule, .{ ruleset, path_beneath, &rule, 0 });
    _ = sys.call(.close, .{fd});
}

/// What Landlock leaves open: the network, other processes, files' metadata, and leaving the
/// process group by which the whole tree is killed.
const forbidden_calls = .{
    "socket",      "io_uring_setup", "ptrace",    "process_vm_readv", "process_vm_writev", "kill",
    "pidfd_open",  "setsid",         "setpgid",   "unshare",          "setns",             "mount",
    "chmod",       "fchmodat2",      "chown",     "lchown",           "fchownat",          "removexattr",
    "truncate",    "setxattr",       "lsetxattr", "keyctl",           "add_key",           "bpf",
    "mq_open",     "shmget",         "msgget",    "semget",           "perf_event_open",   "userfaultfd",
    "init_module", "finit_module",   "reboot",    "kexec_load",       "swapon",            "umount2",
};

const Instruction = extern struct { code: u16, if_true: u8 = 0, if_false: u8 = 0, value: u32 };

const filter: []const Instruction = built: {
    const load = 0x20;
    const jump_if_equal = 0x15;
    const jump_if_at_least = 0x35;
    const answer = 0x06;
    const deny: Instruction = .{ .code = answer, .value = linux.SECCOMP.RET.ERRNO | @as(u32, @intFromEnum(linux.E.PERM)) };
    const permit: Instruction = .{ .code = answer, .value = linux.SECCOMP.RET.ALLOW };
    const audit_arch = switch (builtin.cpu.arch) {
        .x86_64 => 0xc000003e,
        .aarch64 => 0xc00000b7,
        else => @compileError("Zig comes from npm for x86_64 and aarch64 only"),
    };
    const x32_calls = 0x40000000;

    // Another ABI numbers its calls differently, so all of its calls are denied.
    var program: []const Instruction = &.{
        .{ .code = load, .value = @offsetOf(linux.SECCOMP.data, "arch") },
        .{ .code = jump_if_equal, .if_true = 1, .value = audit_arch },
        deny,
        .{ .code = load, .value = @offsetOf(linux.SECCOMP.data, "nr") },
        .{ .code = jump_if_at_least, .if_false = 1, .value = x32_calls },
        deny,
    };
    for (forbidden_calls) |name| {
        if (!@hasField(linux.SYS, name)) continue;
        const number = @intFromEnum(@field(linux.SYS, name));
        program = program ++ [_]Instruction{ .{ .code = jump_if_equal, .if_false = 1, .value = number }, deny };
    }
    // Zig marks its output executable, and gives up if it cannot, so this call succeeds and does nothing.
    program = program ++ [_]Instruction{
        .{ .code = jump_if_equal, .if_false = 1, .value = @intFromEnum(linux.SYS.fchmodat) },
        .{ .code = answer, .value = linux.SECCOMP.RET.ERRNO },
    };
    break :built program ++ [_]Instruction{permit};
};

fn restrictSystemCalls() void {
    const program: extern struct { len: u16, filter: [*]const Instruction } = .{ .len = filter.len, .filter = filter.ptr };
    _ = sys.attempt(.seccomp, .{ linux.SECCOMP.SET_MODE_FILTER, 0, &program });
}
