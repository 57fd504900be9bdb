//! Prebuilt stand-ins for the generic code that formats numbers. The releases before `std.Io` replace this file.

const std = @import("../std.zig");
const prebuilt = @import("prebuilt.zig");
const Writer = std.Io.Writer;

const get = prebuilt.Functions(struct {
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
}, .{ "printUnsigned", "printSigned", "printF32", "printF64" }).get;

comptime {
    _ = get;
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
