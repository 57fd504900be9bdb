//! What a program needs before `main`: its arguments and environment, and the prebuilt object's `Io`.

const std = @import("../std.zig");
const prebuilt = @import("prebuilt.zig");
const process = @import("process.zig");

pub inline fn mainArguments() struct { std.process.Args.Vector, std.process.Environ.Block } {
    const argv, const environ = process.argvAndEnviron();
    return .{ argv, .{ .slice = @as([*:null]const ?[*:0]const u8, @ptrCast(environ.ptr))[0..environ.len :null] } };
}

comptime {
    _ = process;
    if (prebuilt.building) {
        const io = std.Io.Threaded.global_single_threaded.io();
        const global: *const u8 = @ptrCast(std.Io.Threaded.global_single_threaded);
        @export(global, .{ .name = "zigpen.global_io", .visibility = .hidden });
        prebuilt.provideValue(io.vtable.*, "io");
        // The post-link step finds the Io functions by these names, and drops those that nothing calls.
        for (std.meta.fieldNames(std.Io.VTable)) |name| {
            const untyped: *const fn () callconv(.c) void = @ptrCast(@field(io.vtable, name));
            @export(untyped, .{ .name = "zigpen.io." ++ name });
        }
    }
}
