const std = @import("std");

extern "c" fn puts(text: [*:0]const u8) void;
extern "c" fn printf(format: [*:0]const u8) c_int;
extern "c" fn strspn(text: [*:0]const u8, accepted: [*:0]const u8) u32;
extern fn twice(n: i64, unused: f64) c_int;

pub fn main() void {
    puts("without its result");
    _ = printf("without its variable arguments\n");
    std.debug.print("{d} {d}\n", .{ strspn("aab", "a"), twice(21, 0) });
}
