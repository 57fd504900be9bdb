//! File operations that std has yet to write for WASI.

const builtin = @import("builtin");
const std = @import("../std.zig");
const host = @import("host.zig");
const threads = @import("threads.zig");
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

pub fn realPath(handle: wasi.fd_t, path: []const u8, buffer: []u8) std.Io.File.RealPathError!usize {
    var len: usize = undefined;
    return switch (host.real_path(handle, path.ptr, path.len, buffer.ptr, buffer.len, &len)) {
        .SUCCESS => if (builtin.link_libc) asLibcNamesIt(buffer[0..len]) else len,
        .NOENT => error.FileNotFound,
        .NOTDIR => error.NotDir,
        .LOOP => error.SymLinkLoop,
        .NAMETOOLONG => error.NameTooLong,
        else => |errno| std.posix.unexpectedErrno(errno),
    };
}

/// libc takes the working directory for the root. Returns the new length.
fn asLibcNamesIt(path: []u8) usize {
    const work = "/work";
    if (std.mem.eql(u8, path, work)) return 1;
    if (!std.mem.startsWith(u8, path, work ++ "/")) return path.len;
    std.mem.copyForwards(u8, path, path[work.len..]);
    return path.len - work.len;
}

pub fn currentPath(buffer: []u8) error{NameTooLong}!usize {
    return realPath(Dir.cwd().handle, "", buffer) catch error.NameTooLong;
}

pub fn tryLock(handle: wasi.fd_t, kind: std.Io.File.Lock) bool {
    return host.try_lock(handle, @intFromEnum(kind)) != .AGAIN;
}

/// The holder may release it by closing the file, which wakes nobody, so this asks again and again.
pub fn lock(handle: wasi.fd_t, kind: std.Io.File.Lock) void {
    const never_changes: u32 = 0;
    while (!tryLock(handle, kind)) _ = threads.wait(&never_changes, 0, std.time.ns_per_ms);
}

/// Wraps `openFile` or `createFile`, to take the lock that their options ask for.
pub fn Locking(comptime Options: type, comptime openUnlocked: anytype) type {
    return struct {
        pub fn open(userdata: ?*anyopaque, dir: Dir, path: []const u8, options: Options) std.Io.File.OpenError!std.Io.File {
            const file = try openUnlocked(userdata, dir, path, options);
            if (options.lock == .none) return file;
            if (!options.lock_nonblocking) {
                lock(file.handle, options.lock);
            } else if (!tryLock(file.handle, options.lock)) {
                _ = wasi.fd_close(file.handle);
                return error.WouldBlock;
            }
            return file;
        }
    };
}
