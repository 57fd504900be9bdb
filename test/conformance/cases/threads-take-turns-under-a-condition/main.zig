const std = @import("std");

const Table = struct {
    mutex: std.Io.Mutex = .init,
    changed: std.Io.Condition = .init,
    turn: usize = 0,

    fn play(table: *Table, io: std.Io, seat: usize, word: []const u8) !void {
        for (0..4) |_| {
            try table.mutex.lock(io);
            defer table.mutex.unlock(io);
            while (table.turn % 3 != seat) try table.changed.wait(io, &table.mutex);
            try std.Io.File.stdout().writeStreamingAll(io, word);
            table.turn += 1;
            table.changed.broadcast(io);
        }
    }
};

pub fn main(init: std.process.Init) !void {
    var table: Table = .{};
    const second = try std.Thread.spawn(.{}, Table.play, .{ &table, init.io, 1, "two " });
    const third = try std.Thread.spawn(.{}, Table.play, .{ &table, init.io, 2, "three\n" });
    try table.play(init.io, 0, "one ");
    second.join();
    third.join();
}
