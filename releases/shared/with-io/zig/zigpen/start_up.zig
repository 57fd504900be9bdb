//! What a program needs before `main`: its arguments and environment, its `Init`, and the prebuilt object's `Io`.

const std = @import("../std.zig");
const fatal = @import("instances.zig").fatal;
const prebuilt = @import("prebuilt.zig");
const process = @import("process.zig");

pub inline fn mainArguments() struct { std.process.Args.Vector, std.process.Environ.Block } {
    // Or every program would compile the message of a sentinel's mismatch.
    @setRuntimeSafety(false);
    const argv, const environ = process.argvAndEnviron();
    return .{ argv, .{ .slice = @as([*:null]const ?[*:0]const u8, @ptrCast(environ.ptr))[0..environ.len :null] } };
}

/// What `std.start` does around a `main(init)`, which would otherwise be a sixth of a small program's compile.
pub const get = prebuilt.Functions(struct {
    var init: std.process.Init = undefined;
    var arena: std.heap.ArenaAllocator = undefined;
    var threaded: std.Io.Threaded = undefined;
    var environ_map: std.process.Environ.Map = undefined;

    pub fn beforeMain(gpa: std.mem.Allocator, args: std.process.Args.Vector, environ: std.process.Environ.Block) *const std.process.Init {
        const minimal: std.process.Init.Minimal = .{ .args = .{ .vector = args }, .environ = .{ .block = environ } };
        arena = .init(std.heap.page_allocator);
        threaded = .init(gpa, .{ .argv0 = .init(minimal.args), .environ = minimal.environ });
        environ_map = minimal.environ.createMap(gpa) catch |err| fatal("failed to parse environment variables: {t}", .{err});
        const preopens = std.process.Preopens.init(arena.allocator()) catch |err| fatal("failed to init preopens: {t}", .{err});
        init = .{ .minimal = minimal, .arena = &arena, .gpa = gpa, .io = threaded.io(), .environ_map = &environ_map, .preopens = preopens };
        return &init;
    }

    pub fn afterMain() void {
        environ_map.deinit();
        threaded.deinit();
        arena.deinit();
    }
}, .{ "beforeMain", "afterMain" }).get;

comptime {
    _ = get;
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
