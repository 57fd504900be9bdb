// Each test's comment has its steps, as lines counted from the comment, by the rules of the language.
const std = @import("std");

var sink: u32 = 0;

fn note(n: u32) void {
    sink +%= n;
}

fn check(n: u32) !u32 {
    if (n > 1) return error.TooBig;
    return n;
}

fn half(n: u32) ?u32 {
    return if (n % 2 == 0) n / 2 else null;
}

// 2 3 4 5 3 4 5 3 7 7 7 8
test "while" {
    var i: u32 = 0;
    while (i < 2) {
        note(i);
        i += 1;
    }
    while (i < 4) : (i += 1) note(i);
    note(i);
}

// 2 3 4 7 3 4 5 3 4 7 3 9
test "for" {
    var items = [_]u32{ 1, 2, 3 };
    for (&items) |*item| {
        if (item.* == 2) {
            continue;
        }
        item.* += 1;
    }
    note(items[0]);
}

// 2 3 4 2 3 5 6 2 3 5 8 2
test "if" {
    for (0..3) |i| {
        if (i == 0) {
            note(1);
        } else if (i == 1) {
            note(2);
        } else {
            note(3);
        }
    }
}

// 2 3 4 5 8 3 4 5 6 10
test "break" {
    var i: u32 = 0;
    while (true) {
        i += 1;
        if (i == 2) {
            break;
        }
        note(i);
    }
    note(i);
}

// 3 4 5 6 4 5 7 4 5 9 10 4
test "switch" {
    const Shape = union(enum) { dot, line: u32, box: u32 };
    var shapes = [_]Shape{ .dot, .{ .line = 1 }, .{ .box = 2 } };
    for (&shapes) |shape| {
        switch (shape) {
            .dot => sink = 0,
            .line => |n| note(n),
            .box => |n| {
                note(n);
                note(n);
            },
        }
    }
}

// 2 6 7 8 10
test "lines" {
    const sum = @max(
        try check(0),
        try check(1),
    );
    const twice = twice: {
        note(sum);
        break :twice sum * 2;
    };
    note(twice);
}

// 2 3 7 11 2 3 7 8 9 2 3 4 5 2
test "catch and orelse" {
    for (0..3) |i| {
        const n = check(@intCast(i)) catch {
            note(0);
            continue;
        };
        const h = half(n) orelse {
            note(1);
            continue;
        };
        note(h);
    }
}

// 2 4 5 3 2 4 3 2 7
test "defer in a loop" {
    for (0..2) |i| {
        defer note(1);
        const h = half(@intCast(i)) orelse continue;
        note(h);
    }
    note(2);
}

// 16 17 8 9 12 13 4 5 6 2 16 17 8 9 10 4 5 6 3 2 16 17 8 4 5 6 3 2 16
fn guarded(n: u32) !void {
    defer note(1);
    errdefer note(2);
    defer {
        note(3);
        note(4);
    }
    _ = try check(n);
    if (n == 1) {
        return error.One;
    }
    note(5);
    return;
}
test "defers" {
    for (0..3) |i| {
        guarded(@intCast(i)) catch {};
    }
}

// 6 7 2 3 8 2 3
inline fn double(n: anytype) @TypeOf(n) {
    note(n);
    return n * 2;
}
test "inline" {
    var n = sink;
    n = double(n % 8);
    note(double(@as(u8, @intCast(n))));
}

// 2 3 4 5 4 5 4 7 3 4 5 4 5 4 7
test "nested" {
    var n: u32 = 0;
    while (true) {
        while (n % 3 != 2) {
            n += 1;
        }
        if (n > 2) break else n += 1;
    }
}

// 2 3 4 2 3 4 6
test "inline for" {
    inline for (.{ 1, 2 }) |n| {
        note(n);
        sink += n;
    }
    note(0);
}

// 2 3 4 2 3 6 2 3 6 2
test "if with captures" {
    for (1..4) |i| {
        if (check(@intCast(i))) |n| {
            sink = n;
        } else |err| {
            note(@intFromError(err));
        }
    }
}

// 2 4 5 3 2 4 7 10 3 2 4 7 8 3 12
test "jumps past a defer" {
    for (0..4) |i| {
        defer note(1);
        if (try check(@intCast(i % 2)) == 0 and i == 0) {
            continue;
        }
        if (i == 2) {
            break;
        }
        note(2);
    }
    note(3);
}
