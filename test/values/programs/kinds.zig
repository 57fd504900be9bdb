//! How each kind of value reads. What ZON can write is in the property test.

const std = @import("std");
const gpa = std.heap.page_allocator;

fn known(value: anytype) @TypeOf(value) {
    return value;
}

fn fail() !void {
    return error.Shown;
}

const Level = enum(u2) { low, high = 3 };
const Flags = packed struct { on: bool, level: Level, inner: packed struct { a: i3, b: u2 } };
const Node = struct { id: u8, next: ?*Node };
const Open = enum(u8) { one = 1, _ };

fn errors(failed: anyerror!u8, fine: error{Bad}!u8, maybe: ?anyerror, none: ?anyerror) !void {
    _ = .{ &failed, &fine, &maybe, &none };
    try fail(); // => failed = error.Worse; fine = 3; maybe = error.Bad; none = null
}

test "errors" {
    try errors(error.Worse, 3, error.Bad, null);
}

test "packed structs and open enums" {
    const flags = known(Flags{ .on = true, .level = .high, .inner = .{ .a = -2, .b = 1 } });
    const open = known(@as(Open, @enumFromInt(7)));
    const mask = known(@as(u32, 0xaaaaaaaa));
    try fail(); // => flags = .{ .on = true, .level = .high, .inner = .{ .a = -2, .b = 1 } }; open = @enumFromInt(7); mask = 2863311530
    _ = .{ flags, open, mask };
}

test "numbers that look undefined" {
    var filled: [3]u8 = undefined;
    for (&filled, 169..) |*byte, number| byte.* = @intCast(number);
    var begun: [3]u16 = undefined;
    begun[0] = 1;
    const copied = blk: {
        var byte: u8 = undefined;
        byte = known(@as(u8, 170));
        break :blk byte;
    };
    try fail(); // => filled = .{ 169, 170, 171 }; begun = .{ 1, undefined, undefined }; copied = 170
    _ = copied;
}

test "types that the debug information says little of" {
    const mixed = .{ known(@as(u8, 1)), 5 };
    const tagged = .{ .tag = known(Level.low) };
    var unused: std.AutoHashMapUnmanaged(u64, f32) = .{};
    try fail(); // => mixed = .{ 1, 5 }; tagged = .{ .tag = .low }; unused = .{}
    _ = .{ mixed, tagged, &unused };
}

test "text" {
    const text: []const u8 = known("café <b>\x1b[31m\n\xff\u{202e}");
    const c_text: [*:0]const u8 = known("C");
    var buffer: [4096]u8 = undefined;
    var started: [64]u8 = undefined;
    @memcpy(started[0..2], "ab");
    try fail(); // => text = "café <b>\x1b[31m\n\xff\xe2\x80\xae"; c_text = "C"; buffer = undefined; started = "ab" ++ undefined
    _ = .{ text, c_text, &buffer };
}

test "lists and maps" {
    var list: std.ArrayListUnmanaged(u16) = if (@hasDecl(std.ArrayListUnmanaged(u16), "empty")) .empty else .{};
    try list.appendSlice(gpa, &.{ 1, 2 });
    var prices = std.StringHashMap(u32).init(gpa);
    try prices.put("tea", 30);
    var set = std.AutoHashMap(i8, void).init(gpa);
    try set.put(-4, {});
    var ordered: std.StringArrayHashMapUnmanaged(u8) = .{};
    for ([_][]const u8{ "b", "a" }, 1..) |key, value| try ordered.put(gpa, key, @intCast(value));
    const allocator = known(gpa);
    try fail(); // => list = .{ 1, 2 }; prices = .{ "tea" = 30 }; set = .{ -4 = {} }; ordered = .{ "b" = 1, "a" = 2 }; allocator = mem.Allocator
    _ = allocator;
}

test "cycles and wild pointers" {
    var ring: Node = .{ .id = 1, .next = null };
    ring.next = &ring;
    const wild: *const u32 = @ptrFromInt(known(@as(usize, 0xfff0_0000)));
    var huge: []const u32 = known(&[_]u32{1});
    huge.len = std.math.maxInt(usize) / 2;
    const gone = try gpa.alloc(u32, 4096);
    gpa.free(gone);
    try fail(); // => ring = .{ .id = 1, .next = … }; wild = <bad pointer>; huge = <bad pointer>; gone = <freed>
    _ = wild;
}

test "long values" {
    var numbers: [1000]u32 = undefined;
    for (&numbers, 0..) |*number, index| number.* = @intCast(index);
    var letters: [500]u8 = undefined;
    @memset(&letters, 'x');
    const text: []const u8 = &letters;
    try fail();
    _ = text;
}

fn read(pointer: *const u32, offset: u32) u32 {
    return pointer.* + offset; // => pointer = <freed>; offset = 2
}

test "a fault" {
    const numbers = try gpa.alloc(u32, 4096);
    const first = &numbers[0];
    gpa.free(numbers);
    _ = read(first, 2); // => numbers = <freed>; first = <freed>
}
