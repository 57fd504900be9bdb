//! The system calls that a confined process may make. Landlock decides which paths they reach.
//! A name that this architecture lacks is skipped.

const std = @import("std");
const linux = std.os.linux;

/// Holds when the low half of an argument, masked, is one of `values`. The kernel reads no more of these.
pub const Condition = struct { argument: u8, mask: u32 = std.math.maxInt(u32), values: []const u32 };

pub const Rule = struct {
    name: []const u8,
    /// Null if the call is never made.
    when: ?Condition = null,
    otherwise: linux.E = .PERM,
};

/// Stands for the process's own id among a condition's values.
pub const own_pid = std.math.maxInt(u32);

pub const common = .{
    // Memory, threads and signal handlers.
    "brk",             "mmap",              "mremap",       "munmap",          "mprotect",        "madvise",
    "membarrier",      "futex",             "arch_prctl",   "set_tid_address", "set_robust_list", "rseq",
    "sched_yield",     "sched_getaffinity", "rt_sigaction", "rt_sigprocmask",  "rt_sigreturn",    "sigaltstack",
    "restart_syscall", "execve",            "exit",         "exit_group",
    // Facts about itself, and time.
         "getpid",          "gettid",
    "getuid",          "geteuid",           "getgid",       "getegid",         "getcwd",          "uname",
    "sysinfo",         "getrusage",         "getrandom",    "clock_gettime",   "clock_getres",    "gettimeofday",
    "nanosleep",       "clock_nanosleep",
    // Descriptors that it has.
      "read",         "readv",           "pread64",         "preadv",
    "write",           "writev",            "lseek",        "close",           "dup",             "dup2",
    "dup3",            "pipe2",             "eventfd2",     "poll",            "ppoll",           "fstat",
    "fstatfs",         "getdents64",
    // Looking at paths.
           "stat",         "lstat",           "newfstatat",      "fstatat64",
    "statx",           "access",            "faccessat",    "faccessat2",      "readlink",        "readlinkat",
};

/// Zig writes its caches, and starts itself again as Clang and as LLD.
pub const compiler = .{
    "pwrite64",        "pwritev",  "ftruncate", "fsync", "flock",  "sendfile",
    "copy_file_range", "mkdir",    "mkdirat",   "rmdir", "unlink", "unlinkat",
    "rename",          "renameat", "renameat2", "chdir", "fchdir", "fork",
    "vfork",           "wait4",    "waitid",
};

/// Node's event loop, and the socket to the server that it was started with.
pub const executor = .{
    "epoll_create1", "epoll_ctl", "epoll_wait", "epoll_pwait", "getsockname", "getsockopt",
    "sendmsg",       "recvmsg",   "shutdown",   "capget",      "pkey_alloc",  "pkey_mprotect",
    "pkey_free",
};

const truncate: u32 = @bitCast(linux.O{ .TRUNC = true });

/// Before its third version Landlock lets a file that is not opened for writing be emptied by O_TRUNC.
fn truncatesOnlyToWrite(argument: u8) Condition {
    return .{ .argument = argument, .mask = truncate | 3, .values = &.{ 0, 1, 2, truncate | 1, truncate | 2 } };
}

const F = linux.F;
const dupfd_cloexec = 1030;
const set_pipe_size = 1031;
const fionbio = 0x5421;
const fioclex = 0x5451;

pub const common_rules = [_]Rule{
    .{ .name = "open", .when = truncatesOnlyToWrite(1) },
    .{ .name = "openat", .when = truncatesOnlyToWrite(2) },
    .{ .name = "prlimit64", .when = .{ .argument = 0, .values = &.{0} } },
    .{ .name = "prctl", .when = .{ .argument = 0, .values = &.{@intFromEnum(linux.PR.SET_NAME)} } },
    // Not F_SETOWN, which has the kernel signal another process.
    .{ .name = "fcntl", .when = .{ .argument = 1, .values = &.{ F.DUPFD, F.GETFD, F.SETFD, F.GETFL, F.SETFL, dupfd_cloexec, set_pipe_size } } },
    .{ .name = "ioctl", .when = .{ .argument = 1, .values = &.{ fionbio, fioclex } }, .otherwise = .NOTTY },
};

const CLONE = linux.CLONE;
const new_namespaces = CLONE.NEWNS | CLONE.NEWCGROUP | CLONE.NEWUTS | CLONE.NEWIPC | CLONE.NEWUSER | CLONE.NEWPID | CLONE.NEWNET;

/// It sends no signal, even to itself: a filter cannot know the ids of its children.
pub const compiler_rules = [_]Rule{
    .{ .name = "clone", .when = .{ .argument = 0, .mask = new_namespaces, .values = &.{0} } },
    // Zig marks its output executable, and gives up if it cannot, so this call succeeds and does nothing.
    .{ .name = "fchmodat", .otherwise = .SUCCESS },
    .{ .name = "fallocate", .otherwise = .OPNOTSUPP },
};

/// It starts threads but no process, so its id stays the one that it may signal.
pub const executor_rules = [_]Rule{
    .{ .name = "clone", .when = .{ .argument = 0, .mask = new_namespaces | CLONE.THREAD, .values = &.{CLONE.THREAD} } },
    .{ .name = "kill", .when = .{ .argument = 0, .values = &.{own_pid} } },
    .{ .name = "tgkill", .when = .{ .argument = 0, .values = &.{own_pid} } },
};
