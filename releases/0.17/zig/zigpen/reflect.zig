//! Here `@typeInfo` gives lists of names, and a function's attributes in a struct.

const std = @import("../std.zig");

pub fn ReturnType(comptime function: anytype) type {
    return @typeInfo(@TypeOf(function)).@"fn".return_type.?;
}

pub fn callingConvention(comptime function: anytype) std.builtin.CallingConvention {
    return @typeInfo(@TypeOf(function)).@"fn".attrs.@"callconv";
}

pub fn isInline(comptime function: anytype) bool {
    return callingConvention(function) == .@"inline";
}

/// The members of an error set, or of an error union's. Null for `anyerror` and for any other type.
pub fn errorNames(comptime T: type) ?[]const [:0]const u8 {
    return switch (@typeInfo(T)) {
        .error_union => |info| errorNames(info.error_set),
        .error_set => |set| set.error_names,
        else => null,
    };
}

pub fn isInt(comptime T: type) bool {
    return @typeInfo(T) == .int;
}

pub fn isErrorSet(comptime T: type) bool {
    return @typeInfo(T) == .error_set;
}
