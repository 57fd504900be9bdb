//! Reports what a function returns, as a compile error: the one output of a compile that emits nothing.

const std = @import("../std.zig");
const reflect = @import("reflect.zig");

/// The message is `zigpen-signature ID SIZE`. For a known error set, a line of `errors` follows, and
/// a line for each member.
pub fn report(comptime id: u32, comptime function: anytype) void {
    @setEvalBranchQuota(100_000);
    // Containers inside the function are found only by analyzing it.
    if (!reflect.isInline(function)) _ = &function;
    const Return = reflect.ReturnType(function);
    const size = switch (Return) {
        noreturn, type, comptime_int, comptime_float => 0,
        else => @sizeOf(Return),
    };
    var text: []const u8 = std.fmt.comptimePrint("zigpen-signature {d} {d}", .{ id, size });
    if (reflect.errorNames(Return)) |names| {
        text = text ++ "\nerrors";
        for (names) |name| text = text ++ "\n" ++ name;
    }
    @compileError(text);
}
