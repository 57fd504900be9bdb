const std = @import("std");
const c = @import("c");

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    var account: c.ledger = .{ .balance = 100 };
    for (args[1..]) |arg| {
        const amount = try std.fmt.parseInt(c_int, arg, 10);
        _ = c.ledger_withdraw(&account, amount);
        try out.print("paid {d}\n", .{amount});
    }
}
