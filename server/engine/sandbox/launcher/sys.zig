//! Linux system calls that either succeed or end the process with a message.

const std = @import("std");
const linux = std.os.linux;

/// The exit code of a launcher, or of its child before `execve`, that could not do its own part.
const failure_code = 125;

pub fn fail(what: []const u8, why: []const u8) noreturn {
    for ([_][]const u8{ "zigpen launcher: ", what, ": ", why, "\n" }) |part| {
        _ = linux.write(2, part.ptr, part.len);
    }
    linux.exit_group(failure_code);
}

fn word(value: anytype) usize {
    return switch (@typeInfo(@TypeOf(value))) {
        .pointer => @intFromPtr(value),
        else => @bitCast(@as(isize, @intCast(value))),
    };
}

/// Null if the call failed.
pub fn attempt(number: linux.SYS, arguments: anytype) ?usize {
    const result = raw(number, arguments);
    return if (linux.errno(result) == .SUCCESS) result else null;
}

pub fn call(comptime number: linux.SYS, arguments: anytype) usize {
    const result = raw(number, arguments);
    const errno = linux.errno(result);
    if (errno != .SUCCESS) fail(@tagName(number), std.enums.tagName(linux.E, errno) orelse "unknown error");
    return result;
}

fn raw(number: linux.SYS, arguments: anytype) usize {
    var words: [6]usize = @splat(0);
    inline for (arguments, 0..) |argument, i| words[i] = word(argument);
    while (true) {
        const result = linux.syscall6(number, words[0], words[1], words[2], words[3], words[4], words[5]);
        if (linux.errno(result) != .INTR) return result;
    }
}

pub fn write(fd: i32, bytes: []const u8) void {
    _ = call(.write, .{ fd, bytes.ptr, bytes.len });
}
