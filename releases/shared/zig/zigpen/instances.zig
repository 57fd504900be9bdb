//! Prebuilt stand-ins for the generic code behind std's own messages, which nearly every program instantiates.

const std = @import("../std.zig");
const prebuilt = @import("prebuilt.zig");
const reflect = @import("reflect.zig");

const get = prebuilt.Functions(struct {
    pub fn print(format: []const u8, values: []const Value) void {
        std.debug.print(Message.placeholder, .{Message{ .text = format, .values = values }});
    }

    pub fn panic(first_address: ?usize, format: []const u8, values: []const Value) noreturn {
        const args = .{Message{ .text = format, .values = values }};
        // The oldest release's takes a trace first, and its safety panics do not come here.
        if (@hasDecl(std.debug, "panicImpl")) unreachable else std.debug.panicExtra(first_address, Message.placeholder, args);
    }

    pub fn logError(format: []const u8, values: []const Value) void {
        std.log.err(Message.placeholder, .{Message{ .text = format, .values = values }});
    }
}, .{ "print", "panic", "logError" }).get;

comptime {
    _ = get;
}

const Value = union(enum) { number: usize, text: []const u8 };

/// A format that is read at run time. It takes the `{d}`, `{s}` and `{t}` of std's own messages.
const Message = struct {
    text: []const u8,
    values: []const Value,

    const has_io = @hasDecl(std, "Io");
    const placeholder = if (has_io) "{f}" else "{}";
    pub const format = if (has_io) write else writeWithOptions;

    fn write(message: Message, w: anytype) !void {
        var rest = message.text;
        for (message.values) |value| {
            var start: usize = 0;
            while (rest[start] != '{') start += 1;
            try w.writeAll(rest[0..start]);
            switch (value) {
                .number => |number| try w.print("{d}", .{number}),
                .text => |text| try w.writeAll(text),
            }
            rest = rest[start + "{d}".len ..];
        }
        try w.writeAll(rest);
    }

    fn writeWithOptions(message: Message, comptime _: []const u8, _: anytype, w: anytype) !void {
        return message.write(w);
    }
};

inline fn valuesOf(args: anytype) [args.len]Value {
    @setRuntimeSafety(false);
    var values: [args.len]Value = undefined;
    inline for (args, 0..) |arg, i| values[i] = if (comptime reflect.isInt(@TypeOf(arg)))
        .{ .number = arg }
    else
        .{ .text = if (comptime reflect.isErrorSet(@TypeOf(arg))) @errorName(arg) else arg };
    return values;
}

/// `std.debug.print`.
pub inline fn print(comptime format: []const u8, args: anytype) void {
    if (prebuilt.active) get("print")(format, &valuesOf(args)) else std.debug.print(format, args);
}

/// `std.debug.panicExtra`.
pub inline fn panicExtra(first_address: ?usize, comptime format: []const u8, args: anytype) noreturn {
    if (prebuilt.active) get("panic")(first_address, format, &valuesOf(args)) else std.debug.panicExtra(first_address, format, args);
}

/// `std.log.err`.
pub inline fn logError(comptime format: []const u8, args: anytype) void {
    if (prebuilt.active and !prebuilt.has_own_log) get("logError")(format, &valuesOf(args)) else std.log.err(format, args);
}

/// `std.process.fatal`.
pub inline fn fatal(comptime format: []const u8, args: anytype) noreturn {
    logError(format, args);
    std.process.exit(1);
}
