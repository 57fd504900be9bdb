// Left to itself, a native compile includes std's start-up code, its stack traces and its event loop: 14 MB of
// assembly that nobody asked for. These declarations of the root file leave calls in their place.

const EXTERNAL_PANIC = 'extern fn zigpen_panic(zigpen_text: [*]const u8, zigpen_length: usize) noreturn;';
const CALL_IT = 'zigpen_panic(zigpen_message.ptr, zigpen_message.len);';

export const NO_START = { _start: 'pub const _start = {};' };

export const PANIC_AS_FUNCTION = {
  panic: `${EXTERNAL_PANIC} pub noinline fn panic(zigpen_message: []const u8, _: ?*@import("std").builtin.StackTrace, _: ?usize) noreturn { @setCold(true); ${CALL_IT} }`,
};

export const PANIC_AS_NAMESPACE = {
  panic: `${EXTERNAL_PANIC} pub const panic = @import("std").debug.FullPanic(zigpenPanic);
noinline fn zigpenPanic(zigpen_message: []const u8, _: ?usize) noreturn { @branchHint(.cold); ${CALL_IT} }`,
};

/** The table is external so that the optimizer cannot see through it, as it cannot through the real one. */
export const EXTERNAL_DEBUG_IO = {
  std_options_debug_io:
    'pub const std_options_debug_io: @import("std").Io = .{ .userdata = null, .vtable = @ptrCast(@extern(*const usize, .{ .name = "debug_io" })) };',
};
