//! File operations that std has yet to write for WASI.

const std = @import("../std.zig");
const system = @import("system.zig");
const Dir = std.Io.Dir;
const wasi = std.os.wasi;

fn nanoseconds(time: std.Io.File.SetTimestamp) wasi.timestamp_t {
    return if (time == .new) std.math.lossyCast(wasi.timestamp_t, time.new.nanoseconds) else 0;
}

pub fn setTimestamps(dir: Dir, path: []const u8, options: Dir.SetTimestampsOptions) Dir.SetTimestampsError!void {
    const access = options.access_timestamp;
    const modify = options.modify_timestamp;
    const changes: wasi.fstflags_t = .{
        .ATIM = access == .new,
        .ATIM_NOW = access == .now,
        .MTIM = modify == .new,
        .MTIM_NOW = modify == .now,
    };
    const lookup: wasi.lookupflags_t = .{ .SYMLINK_FOLLOW = options.follow_symlinks };
    const errno = wasi.path_filestat_set_times(dir.handle, lookup, path.ptr, path.len, nanoseconds(access), nanoseconds(modify), changes);
    if (errno != .SUCCESS) return std.posix.unexpectedErrno(errno);
}

/// Wraps `openFile` or `createFile`, to take the lock that their options ask for.
pub fn Locking(comptime Options: type, comptime openUnlocked: anytype) type {
    return struct {
        pub fn open(userdata: ?*anyopaque, dir: Dir, path: []const u8, options: Options) std.Io.File.OpenError!std.Io.File {
            const file = try openUnlocked(userdata, dir, path, options);
            try system.lockOpened(file.handle, options);
            return file;
        }
    };
}
