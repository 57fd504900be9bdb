const std = @import("std");
const c = @import("c");

fn check(status: c.ledger_status) !void {
    return switch (status) {
        c.LEDGER_OK => {},
        c.LEDGER_BAD_AMOUNT => error.BadAmount,
        c.LEDGER_NO_FUNDS => error.NoFunds,
        else => error.Unexpected,
    };
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    var account: c.ledger = .{ .balance = 100 };
    for (args[1..]) |arg| {
        const amount = try std.fmt.parseInt(c_int, arg, 10);
        try check(c.ledger_withdraw(&account, amount));
        try out.print("paid {d}\n", .{amount});
    }
}
