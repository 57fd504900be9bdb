//! Stack traces, read from the shadow stack that the post-link step adds.
//!
//! Wasm hides its call stack, so each function that calls another owns one slot in linear memory,
//! just above its caller's, and stores there which call it is making. A zero lies below the first.
//! An "address" is the number of such a call site; the host knows the place of each.

const host = @import("host.zig");

/// Where std gives up on a trace.
const max_printed_frames = 10_000;

pub inline fn returnAddress() usize {
    return if (@inComptime()) 0 else (host.shadow_slot() - 1)[0];
}

/// The slot that holds `first_address`, looking down from `top`.
///
/// `@returnAddress()` is 0 in code that was not patched, so 0 means what null does.
fn find(top: [*]const u32, first_address: ?usize) [*]const u32 {
    @setRuntimeSafety(false);
    const wanted = first_address orelse return top;
    if (wanted == 0) return top;
    var slot = top;
    while (slot[0] != 0 and slot[0] != wanted) slot -= 1;
    return slot;
}

/// Fills `buffer` from its start, and returns how many frames it wrote.
pub inline fn capture(first_address: ?usize, buffer: []usize) usize {
    @setRuntimeSafety(false);
    var slot = find(host.shadow_slot() - 1, first_address);
    var len: usize = 0;
    while (len < buffer.len and slot[0] != 0) : (len += 1) {
        buffer[len] = slot[0];
        slot -= 1;
    }
    return len;
}

/// `when_empty` is what the release prints for a trace with no frames.
pub inline fn writeCurrent(first_address: ?usize, writer: anytype, comptime when_empty: []const u8) !void {
    var slot = find(host.shadow_slot() - 1, first_address);
    if (slot[0] == 0) return writer.writeAll(when_empty);
    for (0..max_printed_frames + 1) |_| {
        try writeFrame(slot[0], writer);
        slot -= 1;
        if (slot[0] == 0) return;
    }
    try writer.writeAll("Stopping trace after 10001 frames (large frame count may indicate broken debug info)\n");
}

pub fn writeFrame(address: usize, writer: anytype) !void {
    var buffer: [512]u8 = undefined;
    var offset: usize = 0;
    while (true) {
        const len = host.describe_frame(address, offset, &buffer, buffer.len);
        try writer.writeAll(buffer[0..len]);
        if (len < buffer.len) return;
        offset += len;
    }
}
