//! Code that a search could misjudge. A comment names a finding's outcome, and then its fix if it must have one.
const std = @import("std");
const pages = std.heap.page_allocator;

fn parse(text: []const u8) error{Empty}!usize {
    return if (text.len == 0) error.Empty else text.len;
}

fn find(number: usize) ?usize {
    return if (number > 9) null else number;
}

test "containers that are never freed" {
    var list: std.ArrayList(u8) = .empty;
    list.append(pages, 1) catch {};
    list.append(pages, 2) catch {};
    _ = try parse("a");
    try list.appendNTimes(pages, 0, 200_000);
    var map: std.AutoHashMapUnmanaged(usize, void) = .empty;
    try map.put(pages, 0, {});
    try map.ensureTotalCapacity(pages, 100);
    var text = try pages.alloc(u8, 1);
    text = try pages.realloc(text, 200_000);
    var arena: std.heap.ArenaAllocator = .init(pages);
    _ = arena.allocator().create(u8) catch {};
    _ = try arena.allocator().create(u8);
}

test "a container that is freed only on success" {
    var list: std.ArrayList(u8) = .empty;
    try list.append(pages, 1); // leak: errdefer list.deinit(pages);
    _ = try parse("a");
    list.deinit(pages);
}

const Stack = struct {
    items: []u8 = &.{},

    fn grow(stack: *Stack) !void {
        const larger = try pages.alloc(u8, stack.items.len + 1);
        pages.free(stack.items);
        stack.items = larger;
    }
};

test "a container of its own that is never freed" {
    var stack: Stack = .{};
    try stack.grow();
    try stack.grow();
}

fn fromPages(_: *anyopaque, len: usize, alignment: std.mem.Alignment, address: usize) ?[*]u8 {
    return pages.rawAlloc(len, alignment, address);
}

/// Takes no notice of a free, so a second one does not end the program.
fn lenient() std.mem.Allocator {
    return .{ .ptr = undefined, .vtable = &.{
        .alloc = fromPages,
        .resize = std.mem.Allocator.noResize,
        .remap = std.mem.Allocator.noRemap,
        .free = std.mem.Allocator.noFree,
    } };
}

test "a double free with nothing failing, and another after a failure" {
    const size = parse("a") catch 0;
    const always = try lenient().create(u8);
    lenient().destroy(always);
    lenient().destroy(always);
    const sometimes = try lenient().create(u8);
    lenient().destroy(sometimes);
    if (size == 0) lenient().destroy(sometimes); // double_free
}

fn unrelated() void {
    const size = parse("a") catch 0;
    if (size == 0) unreachable; // panic
}

fn unrelatedError() void {
    const size = find(1) orelse 0;
    _ = parse("a"[0..size]) catch unreachable; // panic
}

fn ruledOut() void {
    const gpa = std.testing.allocator;
    if (gpa.create(u8)) |byte| {
        gpa.destroy(byte);
    } else |_| {
        unreachable;
    }
    const stored = gpa.create(u8);
    gpa.destroy(stored catch unreachable);
    const optional = gpa.create(u8) catch null;
    gpa.destroy(optional.?);
}

test "unreachable" {
    unrelated();
    unrelatedError();
    ruledOut();
}

fn fill(allocator: std.mem.Allocator) !void {
    _ = try allocator.alloc(u8, 10);
    _ = try allocator.alloc(u8, 10_000);
    _ = try parse("a");
}

test "a forgotten arena" {
    var arena = std.heap.ArenaAllocator.init(std.testing.allocator); // leak: errdefer arena.deinit();
    const allocator = arena.allocator();
    const name = try allocator.dupe(u8, "a");
    _ = try parse(name);
    try fill(allocator);
    arena.deinit();
}

test "no error leaves the block, so an errdefer would not run" {
    const name = try pages.dupe(u8, "a"); // leak
    _ = find(name.len) orelse return;
    pages.free(name);
}

test "a list that has handed its memory on, so its own errdefer would free nothing" {
    var list: std.ArrayList(u8) = .empty;
    try list.append(pages, 1); // leak
    const items = list.toOwnedSlice(pages) catch unreachable;
    _ = try parse(items);
    pages.free(items);
}
