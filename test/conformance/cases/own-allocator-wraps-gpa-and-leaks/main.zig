const std = @import("std");

const Allocator = std.mem.Allocator;

const Counting = struct {
    child: Allocator,
    bytes: usize = 0,

    fn allocator(counting: *Counting) Allocator {
        return .{ .ptr = counting, .vtable = &.{
            .alloc = alloc,
            .resize = Allocator.noResize,
            .remap = Allocator.noRemap,
            .free = Allocator.noFree,
        } };
    }

    fn alloc(context: *anyopaque, len: usize, alignment: std.mem.Alignment, return_address: usize) ?[*]u8 {
        const counting: *Counting = @ptrCast(@alignCast(context));
        counting.bytes += len;
        return counting.child.rawAlloc(len, alignment, return_address);
    }
};

pub fn main(init: std.process.Init) !void {
    var counting: Counting = .{ .child = init.gpa };
    const gpa = counting.allocator();
    gpa.free(try gpa.dupe(u8, "never really freed"));
    std.debug.print("{d} bytes\n", .{counting.bytes});
}
