//! Here the tags of `@typeInfo` start with a capital.

const std = @import("../std.zig");

pub fn ReturnType(comptime function: anytype) type {
    return @typeInfo(@TypeOf(function)).Fn.return_type.?;
}

pub fn callingConvention(comptime function: anytype) std.builtin.CallingConvention {
    return @typeInfo(@TypeOf(function)).Fn.calling_convention;
}

pub fn isInline(comptime function: anytype) bool {
    return callingConvention(function) == .Inline;
}

/// The members of an error set, or of an error union's. Null for `anyerror` and for any other type.
pub fn errorNames(comptime T: type) ?[]const [:0]const u8 {
    return switch (@typeInfo(T)) {
        .ErrorUnion => |info| errorNames(info.error_set),
        .ErrorSet => |set| if (set == null) null else std.meta.fieldNames(T),
        else => null,
    };
}

pub fn isInt(comptime T: type) bool {
    return @typeInfo(T) == .Int;
}

pub fn isErrorSet(comptime T: type) bool {
    return @typeInfo(T) == .ErrorSet;
}
