const main = @import("../../main.zig");

pub fn check(count: u32) error{TooMany}!u32 {
    if (count > main.max_items) return error.TooMany;
    return count;
}
