//! The host's functions. This is the channel for structured results, apart from stderr.

const errno_t = @import("../std.zig").os.wasi.errno_t;

pub const TestOutcome = enum(u32) { pass, fail, skip };

/// Copies the text of a frame, from byte `offset` on, and returns how much it copied.
pub extern "zigpen" fn describe_frame(address: usize, offset: usize, out: [*]u8, capacity: usize) u32;

pub extern "zigpen" fn error_returned(name: [*]const u8, name_len: usize, trace: [*]const usize, trace_len: usize) void;
pub extern "zigpen" fn panicked(message: [*]const u8, message_len: usize, first_address: usize, trace: [*]const usize, trace_len: usize) void;
pub extern "zigpen" fn aborted() noreturn;
pub extern "zigpen" fn leaked(trace: [*]const usize, trace_len: usize, memory: usize) void;
/// Only code that the post-link step adds calls this; see values.zig.
pub extern "zigpen" fn stopped(view: u32, stop: u32) void;

pub extern "zigpen" fn test_declared(name: [*]const u8, name_len: usize) void;
pub extern "zigpen" fn test_started(index: usize) void;
pub extern "zigpen" fn test_ended(outcome: TestOutcome) void;

pub extern "zigpen" fn error_handled(site: u32, name: [*]const u8, name_len: usize, trace: [*]const usize, trace_len: usize) void;
pub extern "zigpen" fn null_handled(site: u32) void;

/// `names` has a line for each error that the operand can give. Returns the number of the one to force, or 0.
pub extern "zigpen" fn fallible_reached(site: u32, names: [*]const u8, names_len: usize) u32;
/// The post-link step puts these two around each call of an allocator's vtable. The first returns 1 to fail it.
pub extern "zigpen" fn allocator_called(method: u32, function: u32, memory: u32, len: u32, new_len: u32) u32;
pub extern "zigpen" fn allocator_returned(result: u32) void;

/// An empty path means the descriptor's own file.
pub extern "zigpen" fn real_path(fd: i32, path: [*]const u8, path_len: usize, out: [*]u8, capacity: usize, len: *usize) errno_t;
/// `kind` is 0 for no lock, 1 for a shared one and 2 for an exclusive one.
pub extern "zigpen" fn try_lock(fd: i32, kind: u32) errno_t;

// sockets.zig calls these. Addresses are in Linux's layouts, and `vectors` are `iovec`s.
pub extern "zigpen" fn socket_open(family: u32, kind: u32, protocol: u32, fd: *i32) errno_t;
pub extern "zigpen" fn socket_bind(fd: i32, address: ?*const anyopaque, len: u32) errno_t;
pub extern "zigpen" fn socket_connect(fd: i32, address: *const anyopaque, len: u32) errno_t;
pub extern "zigpen" fn socket_listen(fd: i32) errno_t;
pub extern "zigpen" fn socket_accept(fd: i32, address: ?*anyopaque, len: ?*u32, flags: u32, accepted: *i32) errno_t;
pub extern "zigpen" fn socket_name(fd: i32, of_peer: bool, address: *anyopaque, len: *u32) errno_t;
pub extern "zigpen" fn socket_shutdown(fd: i32, how: i32) errno_t;
pub extern "zigpen" fn socket_set_option(fd: i32, level: i32, name: u32, value: i32) errno_t;
pub extern "zigpen" fn socket_get_option(fd: i32, level: i32, name: u32, value: ?*anyopaque) errno_t;
pub extern "zigpen" fn socket_send(fd: i32, vectors: *const anyopaque, count: usize, flags: u32, to: ?*const anyopaque, len: u32, sent: *isize) errno_t;
pub extern "zigpen" fn socket_receive(fd: i32, vectors: *const anyopaque, count: usize, flags: *u32, from: ?*anyopaque, len: ?*u32, received: *isize) errno_t;
pub extern "zigpen" fn poll(fds: *anyopaque, count: usize, timeout_ms: i32, ready: *i32) errno_t;
pub extern "zigpen" fn unknown_host() errno_t;

/// Returns the new thread's id, or 0 if there can be no more.
pub extern "zigpen" fn thread_spawn(argument: *anyopaque, stack_size: usize) u32;
pub extern "zigpen" fn thread_id() u32;
pub extern "zigpen" fn thread_interrupt(id: u32) void;
/// A negative time is no limit. Returns 1 if the time ran out, and else 0.
pub extern "zigpen" fn futex_wait(word: *const u32, expected: u32, timeout_ns: i64) u32;
pub extern "zigpen" fn futex_wake(word: *const u32, max_waiters: u32) void;

/// Never called: the post-link step puts the address of the caller's shadow stack slot in its place.
pub extern "zigpen" fn shadow_slot() [*]const u32;
/// Nor is this; see page_table.zig.
pub extern "zigpen" fn page_table() *anyopaque;
