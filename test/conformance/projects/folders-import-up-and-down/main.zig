const std = @import("std");
const cart = @import("shop/cart.zig");

pub const max_items = 3;

pub fn main(init: std.process.Init) !void {
    const order = try std.Io.Dir.cwd().readFileAlloc(init.io, "data/order.txt", init.gpa, .unlimited);
    defer init.gpa.free(order);
    std.debug.print("total: {d}\n", .{try cart.total(order)});
}
