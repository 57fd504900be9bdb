//! Denies this process, and its children, all but the given paths.

const std = @import("std");
const seccomp = @import("seccomp.zig");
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
pub fn apply(comptime role: seccomp.Role, policy: Policy) void {
    limit(.AS, policy.memory_bytes);
    limit(.CPU, policy.cpu_seconds);
    limit(.FSIZE, policy.file_bytes);
    limit(.CORE, 0);
    _ = sys.call(.prctl, .{ @intFromEnum(linux.PR.SET_NO_NEW_PRIVS), 1 });
    restrictPaths(policy);
    seccomp.restrict(role);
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
