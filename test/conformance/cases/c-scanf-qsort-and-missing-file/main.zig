const std = @import("std");
const c = @cImport({
    @cInclude("stdio.h");
    @cInclude("stdlib.h");
});

fn ascending(a: ?*const anyopaque, b: ?*const anyopaque) callconv(.c) c_int {
    const left: *const c_int = @ptrCast(@alignCast(a));
    const right: *const c_int = @ptrCast(@alignCast(b));
    return left.* - right.*;
}

pub fn main() !void {
    var numbers: std.ArrayList(c_int) = .empty;
    defer numbers.deinit(std.heap.c_allocator);
    var number: c_int = undefined;
    while (c.scanf("%d", &number) == 1) try numbers.append(std.heap.c_allocator, number);

    c.qsort(numbers.items.ptr, numbers.items.len, @sizeOf(c_int), ascending);
    for (numbers.items) |each| _ = c.printf("%3d", each);
    _ = c.printf("\n%.2f\n", c.atof("2.5e1"));
    _ = c.fflush(null);
    _ = c.fopen("missing.txt", "r") orelse return error.CannotOpen;
}
