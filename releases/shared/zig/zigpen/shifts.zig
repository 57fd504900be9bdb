//! Before 0.17, LLVM removes the check of `@shrExact` where a small integer is shifted by a constant.

const std = @import("../std.zig");

/// The program is rewritten to pass the amount through this, which hides that it is a constant.
pub fn atRunTime(amount: anytype) if (@TypeOf(amount) == comptime_int) std.math.IntFittingRange(0, amount) else @TypeOf(amount) {
    return amount;
}
