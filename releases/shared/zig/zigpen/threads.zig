//! `std.Thread` and its futexes, on the host's workers. The host gives each thread its stack and
//! its thread-local variables, and does all waiting, so that it can tell a deadlock.

const builtin = @import("builtin");
const std = @import("../std.zig");
const host = @import("host.zig");
const page_table = @import("page_table.zig");

/// The same on every machine, so that a program's output is too.
const cpu_count = 4;

/// Returns false if the time ran out.
pub fn wait(word: *const u32, expected: u32, timeout_ns: ?u64) bool {
    const limit: i64 = if (timeout_ns) |ns| @intCast(@min(ns, std.math.maxInt(i64))) else -1;
    return host.futex_wait(word, expected, limit) == 0;
}

pub const wake = host.futex_wake;

/// What `std.Thread.Futex` needs of a target, in the releases that have it.
pub const Futex = struct {
    const threads = std.zigpen.threads;

    pub fn wait(word: *const std.atomic.Value(u32), expected: u32, timeout_ns: ?u64) error{Timeout}!void {
        if (!threads.wait(&word.raw, expected, timeout_ns)) return error.Timeout;
    }

    pub fn wake(word: *const std.atomic.Value(u32), max_waiters: u32) void {
        threads.wake(&word.raw, max_waiters);
    }
};

/// A thread's id holds its slot in the low bits.
fn unparkedFlag(id: u32) *u32 {
    const flags = &page_table.get().unparked;
    return &flags[id % flags.len];
}

/// Waits for `unpark`, which may also have come before. Returns false if the time ran out.
pub fn park(timeout_ns: ?u64) bool {
    const flag = unparkedFlag(host.thread_id());
    while (@atomicRmw(u32, flag, .Xchg, 0, .seq_cst) == 0) if (!wait(flag, 0, timeout_ns)) return false;
    return true;
}

pub fn unpark(ids: []const u32) void {
    for (ids) |id| {
        @atomicStore(u32, unparkedFlag(id), 1, .seq_cst);
        wake(unparkedFlag(id), 1);
    }
}

/// Held by whichever allocator is changing its pages or growing the memory.
pub const heap_lock = struct {
    const free = 0;
    const held = 1;
    const contended = 2;

    pub inline fn lock() void {
        if (builtin.single_threaded) return;
        const word = &page_table.get().heap_lock;
        if (@cmpxchgStrong(u32, word, free, held, .acquire, .monotonic) == null) return;
        while (@atomicRmw(u32, word, .Xchg, contended, .acquire) != free) _ = wait(word, contended, null);
    }

    pub inline fn unlock() void {
        if (builtin.single_threaded) return;
        const word = &page_table.get().heap_lock;
        if (@atomicRmw(u32, word, .Xchg, free, .release) == contended) wake(word, 1);
    }
};

/// The start of each thread's record, whatever its arguments.
const Record = struct {
    call: *const fn (*Record) void,
    destroy: *const fn (*Record) void,
    /// The host clears it once the thread's worker is free for another.
    is_running: u32 = 1,
    /// Set by the first of the two: detaching, and the thread's end. The second frees the record.
    is_abandoned: bool = false,

    fn awaitEnd(record: *Record) void {
        while (@atomicLoad(u32, &record.is_running, .seq_cst) != 0) _ = wait(&record.is_running, 1, null);
        record.destroy(record);
    }
};

pub const Exports = if (builtin.single_threaded) struct {} else struct {
    /// Returns the word for the host to clear, if anything may wait for it.
    export fn @"zigpen.thread_start"(argument: *anyopaque) ?*u32 {
        const record: *Record = @ptrCast(@alignCast(argument));
        record.call(record);
        if (!@atomicRmw(bool, &record.is_abandoned, .Xchg, true, .seq_cst)) return &record.is_running;
        record.destroy(record);
        return null;
    }
};

/// What `std.Thread` needs of a target. `callFn` is std's own, which reports an error from the function.
pub fn Impl(comptime callFn: anytype) type {
    return struct {
        record: *Record,
        id: u32,

        pub const ThreadHandle = u32;

        pub fn getCurrentId() u32 {
            return if (builtin.single_threaded) 1 else host.thread_id();
        }

        pub fn getCpuCount() error{}!usize {
            return cpu_count;
        }

        pub fn spawn(config: std.Thread.SpawnConfig, comptime function: anytype, args: anytype) std.Thread.SpawnError!@This() {
            const Instance = struct {
                record: Record,
                args: @TypeOf(args),

                fn call(record: *Record) void {
                    const instance: *@This() = @alignCast(@fieldParentPtr("record", record));
                    _ = callFn(function, instance.args);
                }

                fn destroy(record: *Record) void {
                    const instance: *@This() = @alignCast(@fieldParentPtr("record", record));
                    std.heap.page_allocator.destroy(instance);
                }
            };
            const instance = try std.heap.page_allocator.create(Instance);
            errdefer std.heap.page_allocator.destroy(instance);
            instance.* = .{ .record = .{ .call = Instance.call, .destroy = Instance.destroy }, .args = args };
            const id = host.thread_spawn(&instance.record, config.stack_size);
            return if (id == 0) error.ThreadQuotaExceeded else .{ .record = &instance.record, .id = id };
        }

        pub fn getHandle(thread: @This()) ThreadHandle {
            return thread.id;
        }

        pub fn detach(thread: @This()) void {
            if (@atomicRmw(bool, &thread.record.is_abandoned, .Xchg, true, .seq_cst)) thread.record.awaitEnd();
        }

        pub fn join(thread: @This()) void {
            thread.record.awaitEnd();
        }
    };
}
