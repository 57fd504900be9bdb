//! What a Linux process has and a WASI one lacks, in terms that fit every release.

const builtin = @import("builtin");
const std = @import("../std.zig");
const host = @import("host.zig");
const threads = @import("threads.zig");
const wasi = std.os.wasi;

/// The first folder that the host opens for a program.
pub const working_directory: wasi.fd_t = 3;

pub const RealPathError = error{ FileNotFound, NotDir, SymLinkLoop, NameTooLong, Unexpected };

/// An empty path means the handle's own file. Returns the length that it wrote.
pub fn realPath(handle: wasi.fd_t, path: []const u8, buffer: []u8) RealPathError!usize {
    var len: usize = undefined;
    // libc has a negative number for the working directory.
    const from = if (handle < 0) working_directory else handle;
    return switch (host.real_path(from, path.ptr, path.len, buffer.ptr, buffer.len, &len)) {
        .SUCCESS => if (builtin.link_libc) asLibcNamesIt(buffer[0..len]) else len,
        .NOENT => error.FileNotFound,
        .NOTDIR => error.NotDir,
        .LOOP => error.SymLinkLoop,
        .NAMETOOLONG => error.NameTooLong,
        else => error.Unexpected,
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
    return realPath(working_directory, "", buffer) catch error.NameTooLong;
}

/// `kind` is a `File.Lock`.
pub fn tryLock(handle: wasi.fd_t, kind: anytype) bool {
    return host.try_lock(handle, if (kind == .none) 0 else if (kind == .shared) 1 else 2) != .AGAIN;
}

/// The holder may release it by closing the file, which wakes nobody, so this asks again and again.
pub fn lock(handle: wasi.fd_t, kind: anytype) void {
    const never_changes: u32 = 0;
    while (!tryLock(handle, kind)) _ = threads.wait(&never_changes, 0, std.time.ns_per_ms);
}

/// Takes the lock that the options of `openFile` or `createFile` ask for, or else closes the file.
pub fn lockOpened(handle: wasi.fd_t, options: anytype) error{WouldBlock}!void {
    if (options.lock == .none) return;
    if (!options.lock_nonblocking) return lock(handle, options.lock);
    if (tryLock(handle, options.lock)) return;
    _ = wasi.fd_close(handle);
    return error.WouldBlock;
}

pub const mapping = @import("mapping.zig");
pub const process = @import("process.zig");
pub const shifts = @import("shifts.zig");
