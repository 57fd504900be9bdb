//! What Linux gives a new process: its arguments, its environment and its own path.

const builtin = @import("builtin");
const std = @import("../std.zig");
const prebuilt = @import("prebuilt.zig");
const reflect = @import("reflect.zig");
const wasi = std.os.wasi;

/// A null follows the last of each.
pub inline fn argvAndEnviron() [2][][*:0]u8 {
    return if (prebuilt.active) prebuilt.function(@TypeOf(read), "start_up")() else read();
}

fn read() [2][][*:0]u8 {
    return .{ readStrings("args"), readStrings("environ") };
}

fn readStrings(comptime name: []const u8) [][*:0]u8 {
    var count: usize = 0;
    var size: usize = 0;
    _ = @field(wasi, name ++ "_sizes_get")(&count, &size);
    const strings = std.heap.wasm_allocator.alloc(?[*:0]u8, count + 1) catch unreachable;
    const text = std.heap.wasm_allocator.alloc(u8, size) catch unreachable;
    if (count > 0) _ = @field(wasi, name ++ "_get")(@ptrCast(strings.ptr), text.ptr);
    strings[count] = null;
    return @ptrCast(strings[0..count]);
}

comptime {
    if (prebuilt.building) prebuilt.provideValue(&read, "start_up");
}

var own_name: ?[]const u8 = null;

/// The first argument names the program, from the folder of its files. Returns the length that it wrote.
pub fn ownPath(buffer: []u8) error{NameTooLong}!usize {
    const name = own_name orelse std.mem.span(readStrings("args")[0]);
    own_name = name;
    // libc takes that folder for the root.
    const folder = if (builtin.link_libc) "/" else "/work/";
    const rest = if (std.mem.startsWith(u8, name, "./")) name[2..] else name;
    if (folder.len + rest.len > buffer.len) return error.NameTooLong;
    @memcpy(buffer[0..folder.len], folder);
    @memcpy(buffer[folder.len..][0..rest.len], rest);
    return folder.len + rest.len;
}

/// Calls a `main` that has C's convention. It may take any number of C's three parameters, and return anything.
pub inline fn callCMain(comptime main: anytype, argc: c_int, argv: [*][*:0]c_char) c_int {
    var args: std.meta.ArgsTuple(@TypeOf(main)) = undefined;
    _ = &args;
    if (args.len > 0) args[0] = @intCast(argc);
    if (args.len > 1) args[1] = @ptrCast(argv);
    if (args.len > 2) args[2] = @ptrCast(argvAndEnviron()[1].ptr);
    const result = @call(.auto, main, args);
    return if (comptime reflect.isInt(@TypeOf(result))) @intCast(@mod(@as(i128, result), 256)) else 0;
}

fn cFunction() callconv(if (@hasDecl(std.builtin.CallingConvention, "c")) .c else .C) void {}

pub fn hasCConvention(comptime function: anytype) bool {
    return std.meta.eql(reflect.callingConvention(function), reflect.callingConvention(cFunction));
}
