//! Prebuilt stand-ins for generic code that nearly every program instantiates.

const std = @import("../std.zig");
const prebuilt = @import("prebuilt.zig");
const Writer = std.Io.Writer;

const implementations = struct {
    pub fn printUnsigned(w: *Writer, value: u64, base: u8, case: std.fmt.Case, options: std.fmt.Options) Writer.Error!void {
        return w.printIntAny(value, base, case, options);
    }

    pub fn printSigned(w: *Writer, value: i64, base: u8, case: std.fmt.Case, options: std.fmt.Options) Writer.Error!void {
        return w.printIntAny(value, base, case, options);
    }

    pub fn printF32(w: *Writer, value: f32, options: std.fmt.Number) Writer.Error!void {
        return w.printFloat(value, options);
    }

    pub fn printF64(w: *Writer, value: f64, options: std.fmt.Number) Writer.Error!void {
        return w.printFloat(value, options);
    }

    pub fn print(format: []const u8, values: []const Value) void {
        std.debug.print("{f}", .{Message{ .text = format, .values = values }});
    }

    pub fn panic(first_address: ?usize, format: []const u8, values: []const Value) noreturn {
        std.debug.panicExtra(first_address, "{f}", .{Message{ .text = format, .values = values }});
    }

    pub fn logError(format: []const u8, values: []const Value) void {
        std.log.err("{f}", .{Message{ .text = format, .values = values }});
    }
};

comptime {
    if (prebuilt.building) for (.{ "printUnsigned", "printSigned", "printF32", "printF64", "print", "panic", "logError" }) |name| {
        prebuilt.provideValue(&@field(implementations, name), name);
    };
}

inline fn get(comptime name: []const u8) *const @TypeOf(@field(implementations, name)) {
    return prebuilt.function(@TypeOf(@field(implementations, name)), name);
}

pub fn printsInt(comptime Int: type) bool {
    return prebuilt.active and @typeInfo(Int).int.bits <= 64;
}

pub inline fn printInt(w: *Writer, value: anytype, base: u8, case: std.fmt.Case, options: std.fmt.Options) Writer.Error!void {
    const name = if (@typeInfo(@TypeOf(value)).int.signedness == .signed) "printSigned" else "printUnsigned";
    return get(name)(w, value, base, case, options);
}

pub fn printsFloat(comptime Float: type) bool {
    return prebuilt.active and (Float == f32 or Float == f64);
}

pub inline fn printFloat(w: *Writer, value: anytype, options: std.fmt.Number) Writer.Error!void {
    return get(if (@TypeOf(value) == f32) "printF32" else "printF64")(w, value, options);
}

const Value = union(enum) { number: usize, text: []const u8 };

/// A format that is read at run time. It takes the `{d}`, `{s}` and `{t}` of std's own messages.
const Message = struct {
    text: []const u8,
    values: []const Value,

    pub fn format(message: Message, w: *Writer) Writer.Error!void {
        var rest = message.text;
        for (message.values) |value| {
            const placeholder = std.mem.findScalar(u8, rest, '{').?;
            try w.writeAll(rest[0..placeholder]);
            switch (value) {
                .number => |number| try w.printInt(number, 10, .lower, .{}),
                .text => |text| try w.writeAll(text),
            }
            rest = rest[placeholder + "{d}".len ..];
        }
        try w.writeAll(rest);
    }
};

inline fn valuesOf(args: anytype) [args.len]Value {
    @setRuntimeSafety(false);
    var values: [args.len]Value = undefined;
    inline for (args, 0..) |arg, i| values[i] = switch (@typeInfo(@TypeOf(arg))) {
        .int => .{ .number = arg },
        .error_set => .{ .text = @errorName(arg) },
        else => .{ .text = arg },
    };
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
