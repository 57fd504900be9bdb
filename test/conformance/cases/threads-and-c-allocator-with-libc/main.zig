const std = @import("std");
extern "c" fn puts([*:0]const u8) c_int;
fn churn() !void {
    for (1..20000) |n| {
        const b = try std.heap.c_allocator.alloc(u8, n % 500 + 1);
        @memset(b, 1);
        std.heap.c_allocator.free(b);
    }
}
pub fn main() !void {
    const t = try std.Thread.spawn(.{}, churn, .{});
    try churn();
    t.join();
    _ = puts("hi");
}
