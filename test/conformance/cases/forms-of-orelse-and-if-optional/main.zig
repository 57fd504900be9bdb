const std = @import("std");

const print = std.debug.print;

const Node = struct { value: u8, next: ?*Node = null };

fn lookup(key: u8) ?u8 {
    return if (key % 2 == 0) key else null;
}

fn require(key: u8) !u8 {
    return lookup(key) orelse lookup(key + 2) orelse return error.NotFound;
}

pub fn main() !void {
    var slot: ?u8 = lookup(2);
    if (slot) |*value| value.* += 1;
    var spare: u8 = 0;
    const pointer = &(slot orelse spare);
    pointer.* += 10;
    spare += 1;
    print("through pointers: {?d} {d}\n", .{ slot, spare });

    var boxed: ?Node = .{ .value = 1 };
    (boxed orelse return).value = 5;
    var tail: Node = .{ .value = 8 };
    boxed.?.next = &tail;
    var cursor: ?*Node = &boxed.?;
    while (cursor) |node| : (cursor = node.next) print("node {d}\n", .{node.value}) else print("end of list\n", .{});

    const twice: ??u8 = lookup(1);
    const still: ?u8 = lookup(1) orelse null;
    const c_pointer: [*c]const u8 = null;
    print("{?d} {?d} {}\n", .{ twice orelse 4, still, if (c_pointer) |_| true else false });
    print("{d}\n", .{lookup(1) orelse 2 * 3 + 1});

    for (1..4) |i| {
        const key: u8 = @intCast(i);
        if (lookup(key)) |even| print("{d} is even\n", .{even}) else if (lookup(key - 1)) |below| print("after {d}\n", .{below});
        if (lookup(key)) |_| {
            if (lookup(key + 1)) |_| unreachable;
        } else continue;
        if (key > 0) if (lookup(key + 1)) |_| print("inner\n", .{}) else print("the nearest if takes the else\n", .{});
    }

    const name: []const u8 = if (lookup(3)) |_| "some" else "none";
    const shade: enum { light, dark } = if (lookup(3)) |_| .light else .dark;
    print("{s} {t} é {d}\n", .{ name, shade, lookup(5) orelse try require(7) });
}
