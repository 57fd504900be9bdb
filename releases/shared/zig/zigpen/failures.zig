//! Called by a program that was rewritten so that the host can make a `try`, `catch` or `orelse` fail.

const host = @import("host.zig");
const reflect = @import("reflect.zig");

/// A program may not write `@inComptime()` where that is known already.
pub inline fn atRunTime() bool {
    return !@inComptime();
}

pub const never: ?void = null;

fn Operand(comptime Tuple: type) type {
    return @TypeOf(@as(Tuple, undefined)[0]);
}

fn isKind(comptime T: type, comptime name: []const u8, comptime older_name: []const u8) bool {
    const Tag = @import("../std.zig").meta.Tag(@TypeOf(@typeInfo(T)));
    return @typeInfo(T) == @field(Tag, if (@hasField(Tag, name)) name else older_name);
}

/// The failure to use in place of the operand, if the host wants one. `Tuple` is the type of `.{operand}`, which has
/// no size if the operand is known at compile time. Such an operand must stay known.
pub inline fn forced(site: u32, comptime Tuple: type) ?Operand(Tuple) {
    @setEvalBranchQuota(1_000_000);
    if (@sizeOf(Tuple) == 0) return null;
    const T = Operand(Tuple);
    if (comptime isKind(T, "error_union", "ErrorUnion")) return forcedError(T, site);
    if (comptime !isKind(T, "optional", "Optional")) return null;
    return if (host.fallible_reached(site, "", 0) == 0) null else @as(T, null);
}

/// Not inline, so that it is analyzed after its caller, when a recursive function's inferred error set is known.
fn forcedError(comptime T: type, site: u32) ?T {
    @setEvalBranchQuota(1_000_000);
    const names = comptime reflect.errorNames(T) orelse &[_][:0]const u8{"Unexpected"};
    if (names.len == 0) return null;
    const list = comptime list: {
        var text: []const u8 = "";
        for (names) |name| text = text ++ name ++ "\n";
        break :list text;
    };
    const chosen = host.fallible_reached(site, list.ptr, list.len);
    inline for (names, 1..) |name, number| if (chosen == number) return @as(T, @field(anyerror, name));
    return null;
}

pub const Exports = if (@import("protection.zig").enabled) struct {
    /// Keeps the imports for the post-link step, which drops this export.
    export fn @"zigpen.failures.imports"() void {
        host.allocator_returned(host.allocator_called(0, 0, 0, 0, 0));
    }
} else struct {};
