//! Reports what a function returns, as a compile error: the one output of a compile that emits nothing.

const std = @import("../std.zig");

/// The message is `zigpen-signature ID SIZE`. For a known error set, a line of `errors` follows, and
/// a line for each member.
pub fn report(comptime id: u32, comptime function: anytype) void {
    @setEvalBranchQuota(100_000);
    // Containers inside the function are found only by analyzing it.
    if (@typeInfo(@TypeOf(function)).@"fn".calling_convention != .@"inline") _ = &function;
    const Return = @typeInfo(@TypeOf(function)).@"fn".return_type.?;
    const size = switch (Return) {
        noreturn, type, comptime_int, comptime_float => 0,
        else => @sizeOf(Return),
    };
    var text: []const u8 = std.fmt.comptimePrint("zigpen-signature {d} {d}", .{ id, size });
    if (members(Return)) |errors| {
        text = text ++ "\nerrors";
        for (errors) |member| text = text ++ "\n" ++ member.name;
    }
    @compileError(text);
}

fn members(comptime Return: type) std.builtin.Type.ErrorSet {
    return switch (@typeInfo(Return)) {
        .error_union => |info| members(info.error_set),
        .error_set => |errors| errors,
        else => null,
    };
}
