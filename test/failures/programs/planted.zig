//! Each planted bug has a comment that names its outcome, on the line that a finding must point to.
const std = @import("std");
const Allocator = std.mem.Allocator;

const Pair = struct {
    left: []u8,
    right: []u8,

    fn leaky(gpa: Allocator) !Pair {
        const left = try gpa.alloc(u8, 10); // leak
        const right = try gpa.alloc(u8, 20);
        return .{ .left = left, .right = right };
    }

    fn correct(gpa: Allocator) !Pair {
        const left = try gpa.alloc(u8, 10);
        errdefer gpa.free(left);
        return .{ .left = left, .right = try gpa.alloc(u8, 20) };
    }

    fn deinit(pair: Pair, gpa: Allocator) void {
        gpa.free(pair.left);
        gpa.free(pair.right);
    }
};

fn parse(text: []const u8) error{ Empty, TooLong }!usize {
    if (text.len == 0) return error.Empty;
    return if (text.len > 9) error.TooLong else text.len;
}

fn depth(n: u32) !u32 {
    if (n > 99) return error.TooDeep;
    return if (n == 0) 0 else 1 + try depth(n - 1);
}

test "missing errdefer" {
    const pair = try Pair.leaky(std.testing.allocator);
    pair.deinit(std.testing.allocator);
}

test "page allocator" {
    const first = try std.heap.page_allocator.create(u64); // leak
    _ = try parse("abc");
    std.heap.page_allocator.destroy(first);
}

test "double free" {
    const gpa = std.heap.page_allocator;
    const text = try gpa.dupe(u8, "abc");
    defer gpa.free(text); // double_free
    errdefer gpa.free(text);
    _ = try depth(2);
}

test "panic" {
    const sizes = [_]u8{ 1, 2, 3, 4 };
    const index = parse("ab") catch |err| switch (err) {
        error.Empty => unreachable,
        error.TooLong => sizes.len + (std.mem.indexOfScalar(u8, &sizes, 1) orelse 0),
    };
    try std.testing.expectEqual(3, sizes[index]); // panic
}

test "a check of its own" {
    std.debug.assert((parse("ab") catch 0) == 2);
}

test "an expectation" {
    const text = try std.testing.allocator.dupe(u8, "ab");
    try std.testing.expectEqual(2, parse(text) catch 0);
    std.testing.allocator.free(text);
}

fn explain(reason: *[]const u8) !void {
    reason.* = "no";
    return error.Refused;
}

test "diagnostics" {
    var reason: []const u8 = undefined;
    explain(&reason) catch try std.testing.expectEqual('n', reason[0]);
}

test "nothing to find" {
    const gpa = std.testing.allocator;
    (try Pair.correct(gpa)).deinit(gpa);
    gpa.free(gpa.alloc(u8, 1) catch unreachable);
    _ = try std.heap.page_allocator.alloc(u8, 1);

    var arena = std.heap.ArenaAllocator.init(gpa);
    defer arena.deinit();
    _ = try Pair.leaky(arena.allocator());
    var buffer: [64]u8 = undefined;
    var fixed = std.heap.FixedBufferAllocator.init(&buffer);
    _ = try Pair.leaky(fixed.allocator());

    var list = try std.ArrayListUnmanaged(u32).initCapacity(gpa, 0);
    defer list.deinit(gpa);
    for (0..3) |_| try list.appendNTimes(gpa, 0, 40);

    const known: ?usize = 2;
    const array: [known orelse 1]u8 = .{ 1, 2 };
    var slot: ?u8 = array[0];
    const pointer = &(slot orelse return);
    pointer.* += 1;
    try std.testing.expectEqual(2, slot);
    _ = try parse(
        \\"a"
        \\b
    );
}
