//! Turns the lists of system-calls.zig into a filter, and installs it.

const builtin = @import("builtin");
const std = @import("std");
const calls = @import("system-calls.zig");
const sys = @import("sys.zig");
const linux = std.os.linux;

pub const Role = enum { compiler, executor };

const Instruction = extern struct { code: u16, if_true: u8 = 0, if_false: u8 = 0, value: u32 };

const load = 0x20;
const mask = 0x54;
const jump_if_equal = 0x15;
const answer = 0x06;
const permit: Instruction = .{ .code = answer, .value = linux.SECCOMP.RET.ALLOW };

fn deny(errno: linux.E) Instruction {
    return .{ .code = answer, .value = linux.SECCOMP.RET.ERRNO | @as(u32, @intFromEnum(errno)) };
}

/// `body` must end the filter, since it may overwrite the call's number.
fn onCall(comptime name: []const u8, comptime body: []const Instruction) []const Instruction {
    if (!@hasField(linux.SYS, name)) return &.{};
    const number = @intFromEnum(@field(linux.SYS, name));
    return [_]Instruction{.{ .code = jump_if_equal, .if_false = body.len, .value = number }} ++ body;
}

fn judge(comptime rule: calls.Rule) []const Instruction {
    const when = rule.when orelse return &.{deny(rule.otherwise)};
    var body: []const Instruction = &.{
        .{ .code = load, .value = @offsetOf(linux.SECCOMP.data, "arg0") + 8 * when.argument },
        .{ .code = mask, .value = when.mask },
    };
    for (when.values) |value| {
        body = body ++ [_]Instruction{ .{ .code = jump_if_equal, .if_false = 1, .value = value }, permit };
    }
    return body ++ [_]Instruction{deny(rule.otherwise)};
}

fn filterFor(comptime role: Role) []const Instruction {
    @setEvalBranchQuota(10_000);
    const audit_arch = switch (builtin.cpu.arch) {
        .x86_64 => 0xc000003e,
        .aarch64 => 0xc00000b7,
        else => @compileError("Zig comes from npm for x86_64 and aarch64 only"),
    };
    // Another ABI numbers its calls differently, so all of its calls are denied.
    var program: []const Instruction = &.{
        .{ .code = load, .value = @offsetOf(linux.SECCOMP.data, "arch") },
        .{ .code = jump_if_equal, .if_true = 1, .value = audit_arch },
        deny(.NOSYS),
        .{ .code = load, .value = @offsetOf(linux.SECCOMP.data, "nr") },
    };
    const names, const rules = switch (role) {
        .compiler => .{ calls.compiler, calls.compiler_rules },
        .executor => .{ calls.executor, calls.executor_rules },
    };
    for (calls.common ++ names) |name| program = program ++ onCall(name, &.{permit});
    for (calls.common_rules ++ rules) |rule| program = program ++ onCall(rule.name, judge(rule));
    // As from an older kernel, so that libc falls back from a new call to one that is listed.
    return program ++ [_]Instruction{deny(.NOSYS)};
}

pub fn restrict(comptime role: Role) void {
    const template = comptime filterFor(role);
    var filter = template[0..template.len].*;
    const pid = sys.call(.getpid, .{});
    for (&filter) |*instruction| {
        if (instruction.code == jump_if_equal and instruction.value == calls.own_pid) instruction.value = @intCast(pid);
    }
    const program: extern struct { len: u16, filter: [*]const Instruction } = .{ .len = filter.len, .filter = &filter };
    _ = sys.attempt(.seccomp, .{ linux.SECCOMP.SET_MODE_FILTER, 0, &program });
}
