const std = @import("std");

const UserId = enum(u32) { _ };
const OrderId = enum(u32) { _ };

fn cancel(user: UserId, order: OrderId) void {
    std.log.info("user {d} cancels order {d}", .{ user, order });
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);

    for (args[1..]) |arg| {
        const number = try std.fmt.parseInt(u32, arg, 10);
        const user: UserId = @fromBackingInt(7);
        const order: OrderId = @fromBackingInt(number);
        cancel(order, user);
    }
}
