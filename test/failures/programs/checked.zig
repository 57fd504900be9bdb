//! Functions that are written for `checkAllAllocationFailures`. checked.json has what that says natively.
const std = @import("std");
const Allocator = std.mem.Allocator;
const check = std.testing.checkAllAllocationFailures;
const gpa = std.testing.allocator;

fn rows(a: Allocator, cleans_up: bool) !void {
    const table = try a.alloc([]u8, 3);
    defer a.free(table);
    var filled: usize = 0;
    errdefer if (cleans_up) for (table[0..filled]) |row| a.free(row);
    while (filled < table.len) : (filled += 1) table[filled] = try a.alloc(u8, 3);
    for (table) |row| a.free(row);
}

test "a loop that stops half way" {
    try check(gpa, rows, .{false});
}

test "a loop that cleans up" {
    try check(gpa, rows, .{true});
}

fn keys(a: Allocator, cleans_up: bool) !void {
    var map: std.StringHashMapUnmanaged(void) = .empty;
    defer map.deinit(a);
    const key = try a.dupe(u8, "tea");
    errdefer if (cleans_up) a.free(key);
    try map.put(a, key, {});
    a.free(key);
}

test "a key that the map never got" {
    try check(gpa, keys, .{false});
}

test "a key that is freed" {
    try check(gpa, keys, .{true});
}

fn owned(a: Allocator, cleans_up: bool) !void {
    var list: std.ArrayList(u8) = .empty;
    errdefer if (cleans_up) list.deinit(a);
    try list.appendNTimes(a, 'a', 3);
    try list.appendNTimes(a, 'b', 9000);
    a.free(try list.toOwnedSlice(a));
}

test "a list that is lost before toOwnedSlice" {
    try check(gpa, owned, .{false});
}

test "a list that is freed" {
    try check(gpa, owned, .{true});
}

fn grown(a: Allocator, cleans_up: bool) !void {
    var bytes = try a.alloc(u8, 1);
    errdefer if (cleans_up) a.free(bytes);
    bytes = try a.realloc(bytes, 9000);
    a.free(bytes);
}

test "a realloc that loses the old block" {
    try check(gpa, grown, .{false});
}

test "a realloc that frees it" {
    try check(gpa, grown, .{true});
}

fn swallows(a: Allocator) !void {
    a.destroy(try a.create(u8));
    a.destroy(a.create(u8) catch return);
}

test "a swallowed error" {
    try check(gpa, swallows, .{});
}

fn freesTwice(a: Allocator) !void {
    const first = try a.create(u64);
    defer a.destroy(first);
    errdefer a.destroy(first);
    a.destroy(try a.create(u64));
}

// Last, since it ends the program.
test "a double free" {
    try check(gpa, freesTwice, .{});
}
