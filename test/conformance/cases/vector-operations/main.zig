const std = @import("std");

const Bytes = @Vector(16, u8);
const Words = @Vector(4, u32);

fn gather(words: *const [4]u32, other: *const u32) Words {
    var vector: Words = words.*;
    vector[2] = other.*;
    return vector + @as(Words, @splat(other.*));
}

fn store(target: *Words, value: Words) void {
    target.* = value;
}

pub fn main() !void {
    const heap = std.heap.page_allocator;
    const text = try heap.dupe(u8, "the quick brown fox jumps over the lazy dog");
    const bytes: Bytes = text[4..20].*;
    const spaces = @select(u8, bytes == @as(Bytes, @splat(' ')), @as(Bytes, @splat(1)), @as(Bytes, @splat(0)));
    const reversed: [16]u8 = std.simd.reverseOrder(bytes);
    std.debug.print("{d} {s} {?d}\n", .{ @reduce(.Add, spaces), reversed, std.mem.indexOfScalar(u8, text, 'z') });

    var halves: @Vector(2, f64) = .{ 2.25, 16 };
    var longs: @Vector(2, i64) = .{ -1 << 40, 7 };
    _ = .{ &halves, &longs };
    const words = gather(&.{ 1, 2, 3, 4 }, &10);
    std.debug.print("{d} {d} {d}\n", .{ @reduce(.Add, @sqrt(halves)), @reduce(.Min, longs * @as(@Vector(2, i64), @splat(3))), words[2] });

    const freed = try heap.create(Words);
    heap.destroy(freed);
    store(freed, words);
}
