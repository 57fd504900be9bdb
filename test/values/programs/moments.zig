//! Which variables a frame has, and from which moment. Each test fails on purpose.

const std = @import("std");
const gpa = std.testing.allocator;

fn known(value: anytype) @TypeOf(value) {
    return value;
}

fn failAbove(n: u32, limit: u32) !u32 {
    if (n > limit) return error.TooBig;
    return n;
}

fn fill(count: *u32) !void {
    const text = try gpa.dupe(u8, "held");
    defer gpa.free(text);
    var state: u8 = 1;
    errdefer {
        if (known(true)) state = 2 else state = 3;
        count.* = 0;
    }
    defer for (0..2) |_| {
        state += 1;
    };
    {
        defer count.* += 1;
    }
    if (state == 1) return error.Full; // => count = 8; text = "held"; state = 1
    const late = known(@as(u8, 5));
    _ = late;
}

test "before any defer" {
    var count: u32 = 7;
    defer count = 100;
    try fill(&count); // => count = 8
}

fn pick(flag: bool) !u8 {
    var step: u8 = 1;
    defer step = 9;
    return if (flag) error.Picked else step; // => flag = true; step = 1
}

test "an error that is a value until it is returned" {
    _ = try pick(false);
    _ = try pick(true); // =>
}

test "captures, and names that are used twice" {
    for ([_]u32{ 1, 2 }, 0..) |item, index| {
        const doubled = item * 2;
        _ = try failAbove(doubled, 100);
        _ = index;
    }
    var maybe: ?u32 = 4;
    while (maybe) |item| : (maybe = item + 1) {
        const doubled = try failAbove(item * 2, 100);
        const other = if (known(@as(?u32, null))) |none| none else try failAbove(doubled, 9); // => maybe = 4; item = 4; doubled = 8 | maybe = 5; item = 5; doubled = 10
        _ = other;
    }
}

test "a name that is declared again later" {
    {
        const size = 3;
        _ = try failAbove(size, 1); // =>
    }
    const size = known(@as(u32, 4));
    _ = try failAbove(size, 9);
}

test "prongs" {
    const Shape = union(enum) { circle: u32, square: u32 };
    const shape = known(Shape{ .square = 6 });
    switch (shape) {
        .circle => |size| _ = try failAbove(size, 1),
        .square => |size| _ = try failAbove(size, 1), // => shape = .{ .square = 6 }; size = 6
    }
}

test "copies of an inline loop" {
    inline for (.{ u8, u16, u32 }) |T| {
        const size = known(@as(T, @sizeOf(T)));
        _ = try failAbove(size, 1); // => size = 2
    }
}

fn accept(value: anytype) !void {
    if (@TypeOf(value) == void) return error.Empty;
}

test "a copy whose variable takes no room" {
    inline for (.{ u8, void, u8 }) |T| {
        const field = known(std.mem.zeroes(T));
        try accept(field); // =>
    }
}

test "the capture of an inline loop" {
    const pair = .{ known(@as(u8, 1)), known(@as(u32, 20)), known(@as(u16, 30)) };
    inline for (pair) |item| {
        const sum = try failAbove(item + 1, 100);
        _ = try failAbove(sum, 10); // => pair = .{ 1, 20, 30 }; item = 20; sum = 21
    }
}

fn reject(value: anytype) !void {
    if (known(true)) return error.Rejected; // => value = .{ 0.5, 1 } | value = 3
    _ = known(value);
}

test "one instance" {
    try reject(@as(u8, 3));
}

test "another instance" {
    try reject([2]f32{ 0.5, 1 });
}

const Point = struct {
    x: u32,

    /// Its signature takes several lines.
    fn scaled(
        self: Point,
        comptime T: type,
        factor: T,
    ) error{TooBig}!struct { u32, u32 } {
        const low, const high = known(.{ self.x, self.x * factor });
        const checked = blk: {
            const note: []const u8 = known("ééééééééééééééééééééééééééé"[0..2]);
            break :blk try failAbove( // => self = .{ .x = 3 }; factor = 4; low = 3; high = 12; note = "é"
                high,
                @intCast(note.len),
            );
        };
        return .{ low, checked };
    }
};

inline fn scaleInline(point: Point) !u32 {
    const twice = known(point.x * 2);
    return twice + (try point.scaled(u8, 4))[0];
}

test "a method, through an inline function" {
    var calls: u8 = 1;
    defer calls = 0;
    _ = try scaleInline(known(Point{ .x = 3 })); // => calls = 1
}

fn descend(depth: u8) !void {
    if (depth == 2) return error.Bottom; // => depth = 2
    try descend(depth + 1); // => depth = 0 | depth = 1
}

test "recursion" {
    try descend(0);
}

test "a handler that returns another error" {
    var tries: u8 = 0;
    _ = failAbove(5, 1) catch {
        tries += 1;
        return error.GaveUp; // => tries = 1
    };
}

fn parseDigit(byte: u8, round: usize) !u8 {
    if (byte > '9') return error.NotDigit; // => byte = 120; round = 0 | byte = 120; round = 4999
    return byte - '0' + @as(u8, @intFromBool(round > 1));
}

fn parseMany() !void {
    for (0..5000) |round| _ = parseDigit('x', round) catch |err| if (round == 4999) return err; // => round = 0 | round = 4999
}

test "the last of many errors" {
    try parseMany();
}

fn lookUp(key: u8) ?u8 {
    return if (key == 1) key else null;
}

fn orZero(key: u8) u8 {
    const next = key + 1;
    return lookUp(next) orelse 0; // => key = 4; next = 5
}

test "a handled null" {
    for (4..9) |key| _ = orZero(@intCast(key));
}

test "one leak among many allocations" {
    for (0..300) |round| {
        const bytes = try gpa.alloc(u8, 8); // => round = 250
        if (round != 250) gpa.free(bytes);
    }
}

test "a leak that grew" {
    const wanted = known(@as(usize, 6000));
    _ = try gpa.realloc(try gpa.alloc(u8, 5000), wanted); // => wanted = 6000
}

fn at(items: []const u16, index: usize) u16 {
    return items[index]; // => items = .{ 1, 2 }; index = 2
}

test "a panic" {
    var unset: u32 = undefined;
    var aligned: u8 align(64) = 3;
    const items = known([2]u16{ 1, 2 });
    unset = at(&items, 2); // => unset = undefined; aligned = 3; items = .{ 1, 2 }
    aligned += 1;
}
