const std = @import("std");

const print = std.debug.print;

pub fn main(init: std.process.Init) !void {
    var x: f64 = 2;
    x += 0.5;
    print("{d:.10} {d:.10} {d:.10} {e:.8}\n", .{ @sin(x), @exp(x), @log(x), std.math.pow(f64, x, 100) });
    print("{d} {d:.20} {d}\n", .{ @as(f16, @floatCast(x)), @as(f128, x) / 3, try std.fmt.parseFloat(f32, "1e-3") });

    var digest: [16]u8 = undefined;
    std.crypto.hash.Md5.hash("abcdef609043", &digest, .{});
    print("{x} {x} {b64}\n", .{ digest, std.hash.Wyhash.hash(0, "zig"), "zigpen" });

    var prng: std.Random.DefaultPrng = .init(42);
    print("{d} {d:.6}\n", .{ prng.random().intRangeAtMost(u32, 1, 100), prng.random().float(f64) });

    var big: std.math.big.int.Managed = try .initSet(init.arena.allocator(), 3);
    try big.pow(&big, 150);
    print("{s}\n", .{try big.toString(init.arena.allocator(), 10, .lower)});
    print("{d}\n", .{@as(u8, @intFromFloat(x * 200))});
}
