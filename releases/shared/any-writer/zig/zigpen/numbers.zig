//! Prebuilt stand-ins for the generic code that formats numbers and pads text. Nearly all of it runs on an `AnyWriter`.

const std = @import("../std.zig");
const prebuilt = @import("prebuilt.zig");
const reflect = @import("reflect.zig");
const Options = std.fmt.FormatOptions;
const Writer = std.io.AnyWriter;
const float = std.fmt.format_float;

const get = prebuilt.Functions(struct {
    pub fn formatBuf(text: []const u8, options: Options, w: Writer) anyerror!void {
        return std.fmt.formatBuf(text, options, w);
    }

    pub fn formatUnsigned(value: u64, base: u8, case: std.fmt.Case, options: Options, w: Writer) anyerror!void {
        return std.fmt.formatInt(value, base, case, options, w);
    }

    pub fn formatSigned(value: i64, base: u8, case: std.fmt.Case, options: Options, w: Writer) anyerror!void {
        return std.fmt.formatInt(value, base, case, options, w);
    }

    pub fn formatF32(buffer: []u8, value: f32, options: float.FormatOptions) float.FormatError![]const u8 {
        return float.formatFloat(buffer, value, options);
    }

    pub fn formatF64(buffer: []u8, value: f64, options: float.FormatOptions) float.FormatError![]const u8 {
        return float.formatFloat(buffer, value, options);
    }
}, .{ "formatBuf", "formatUnsigned", "formatSigned", "formatF32", "formatF64" }).get;

comptime {
    _ = get;
}

pub fn formatsTo(comptime W: type) bool {
    return prebuilt.active and W == Writer;
}

pub inline fn formatBuf(text: []const u8, options: Options, w: Writer) anyerror!void {
    return get("formatBuf")(text, options, w);
}

pub fn formatsInt(comptime Int: type, comptime W: type) bool {
    return formatsTo(W) and reflect.isInt(Int) and @bitSizeOf(Int) <= 64;
}

pub inline fn formatInt(value: anytype, base: u8, case: std.fmt.Case, options: Options, w: Writer) anyerror!void {
    const is_signed = comptime std.math.minInt(@TypeOf(value)) < 0;
    return get(if (is_signed) "formatSigned" else "formatUnsigned")(value, base, case, options, w);
}

pub fn formatsFloat(comptime Float: type) bool {
    return prebuilt.active and (Float == f32 or Float == f64);
}

pub inline fn formatFloat(buffer: []u8, value: anytype, options: float.FormatOptions) float.FormatError![]const u8 {
    return get(if (@TypeOf(value) == f32) "formatF32" else "formatF64")(buffer, value, options);
}
