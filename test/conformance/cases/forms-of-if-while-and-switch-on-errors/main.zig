const std = @import("std");

const print = std.debug.print;

const Countdown = struct {
    left: u8,

    fn next(countdown: *Countdown) error{ Done, Jammed }!u8 {
        if (countdown.left == 0) return error.Done;
        countdown.left -= 1;
        return countdown.left;
    }

    fn peek(countdown: Countdown) !?u8 {
        if (countdown.left > 9) return error.TooFar;
        return if (countdown.left == 0) null else countdown.left;
    }
};

fn drain(countdown: *Countdown) error{Jammed}!u8 {
    while (countdown.next()) |_| {} else |err| switch (err) {
        error.Done => return 0,
        else => |rest| return rest,
    }
}

pub fn main() !void {
    var countdown: Countdown = .{ .left = 2 };
    while (countdown.next()) |n| print("{d}\n", .{n}) else |err| print("while ended with {t}\n", .{err});
    const found = while (countdown.next()) |n| {
        if (n == 7) break true;
    } else |_| false;
    if (countdown.next()) |_| unreachable else |_| print("ignored\n", .{});
    if (countdown.next()) |n| {
        print("{d}\n", .{n});
    } else |err| switch (err) {
        error.Done => print("done\n", .{}),
        error.Jammed => return err,
    }
    const code: u8 = countdown.next() catch |err| switch (err) {
        inline else => |known| @errorName(known).len,
    };
    const retried: u8 = countdown.next() catch |err| again: switch (err) {
        error.Done => continue :again error.Jammed,
        error.Jammed => 42,
    };
    print("{} {d} {d} {d}\n", .{ found, code, retried, try drain(&countdown) });

    var stored: anyerror!u8 = 1;
    if (stored) |*value| value.* += 1 else |_| {}
    print("{!d}\n", .{stored});

    for ([_]u8{ 0, 5, 10 }) |left| {
        if (Countdown.peek(.{ .left = left })) |maybe| {
            if (maybe) |n| print("peek {d}\n", .{n}) else print("peek nothing\n", .{});
        } else |err| if (left < 10) print("odd\n", .{}) else return err;
    }
}
