//! What a program needs before `main`: the arguments and the environment, as Linux puts them on a new process's stack.

const std = @import("../std.zig");
const prebuilt = @import("prebuilt.zig");
const wasi = std.os.wasi;

pub inline fn fillArgvAndEnviron() void {
    std.os.argv, std.os.environ = if (prebuilt.active) prebuilt.function(@TypeOf(read), "start_up")() else read();
}

fn read() [2][][*:0]u8 {
    return .{ readStrings("args"), readStrings("environ") };
}

fn readStrings(comptime name: []const u8) [][*:0]u8 {
    var count: usize = 0;
    var size: usize = 0;
    _ = @field(wasi, name ++ "_sizes_get")(&count, &size);
    const strings = std.heap.wasm_allocator.alloc([*:0]u8, count) catch unreachable;
    const text = std.heap.wasm_allocator.alloc(u8, size) catch unreachable;
    if (count > 0) _ = @field(wasi, name ++ "_get")(strings.ptr, text.ptr);
    return strings;
}

comptime {
    if (prebuilt.building) prebuilt.provideValue(&read, "start_up");
}
