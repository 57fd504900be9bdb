//! Tells the host how the program is failing.

const std = @import("../std.zig");
const host = @import("host.zig");
const StackTrace = std.builtin.StackTrace;

pub const aborted = host.aborted;
pub const testStarted = host.test_started;
pub const testEnded = host.test_ended;

pub fn recordedAddresses(optional_trace: ?*const StackTrace) []const usize {
    @setRuntimeSafety(false);
    const trace = optional_trace orelse return &.{};
    return trace.instruction_addresses[0..@min(trace.index, trace.instruction_addresses.len)];
}

/// `main` or a test returned `err`.
pub fn errorReturned(err: anyerror, trace: ?*const StackTrace) void {
    const name = @errorName(err);
    const addresses = recordedAddresses(trace);
    host.error_returned(name.ptr, name.len, addresses.ptr, addresses.len);
}

pub fn panicked(message: []const u8, first_address: usize, trace: ?*const StackTrace) void {
    const addresses = recordedAddresses(trace);
    host.panicked(message.ptr, message.len, first_address, addresses.ptr, addresses.len);
}

/// `memory` is the leaked block, as a pointer or an address.
pub fn leaked(addresses: []const usize, memory: anytype) void {
    host.leaked(addresses.ptr, addresses.len, if (@TypeOf(memory) == usize) memory else @intFromPtr(memory));
}

pub fn testsDeclared(tests: []const std.builtin.TestFn) void {
    for (tests) |test_fn| host.test_declared(test_fn.name.ptr, test_fn.name.len);
}

// The post-link step writes error return traces itself.
comptime {
    std.debug.assert(@offsetOf(StackTrace, "index") == 0 and @offsetOf(StackTrace, "instruction_addresses") == @sizeOf(usize));
}

/// Takes the place of the test runner's progress bar.
pub const NoProgress = struct {
    pub inline fn start(_: NoProgress, _: []const u8, _: usize) NoProgress {
        return .{};
    }

    pub inline fn end(_: NoProgress) void {}
};
