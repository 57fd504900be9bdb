//! The host's functions. This is the channel for structured results, apart from stderr.

pub const TestOutcome = enum(u32) { pass, fail, skip };

/// Copies the text of a frame, from byte `offset` on, and returns how much it copied.
pub extern "zigpen" fn describe_frame(address: usize, offset: usize, out: [*]u8, capacity: usize) usize;

pub extern "zigpen" fn error_returned(name: [*]const u8, name_len: usize, trace: [*]const usize, trace_len: usize) void;
pub extern "zigpen" fn panicked(message: [*]const u8, message_len: usize, first_address: usize, trace: [*]const usize, trace_len: usize) void;
pub extern "zigpen" fn aborted() noreturn;
pub extern "zigpen" fn leaked(trace: [*]const usize, trace_len: usize) void;

pub extern "zigpen" fn test_declared(name: [*]const u8, name_len: usize) void;
pub extern "zigpen" fn test_started(index: usize) void;
pub extern "zigpen" fn test_ended(outcome: TestOutcome) void;

pub extern "zigpen" fn error_handled(site: u32, name: [*]const u8, name_len: usize, trace: [*]const usize, trace_len: usize) void;
pub extern "zigpen" fn null_handled(site: u32) void;

/// Never called: the post-link step puts the address of the caller's shadow stack slot in its place.
pub extern "zigpen" fn shadow_slot() [*]const usize;
