const std = @import("std");

test "info is hidden" {
    std.log.info("not shown", .{});
}

test "a warning is shown" {
    std.log.scoped(.oven).warn("{d} degrees", .{250});
}

test "an error fails the run" {
    std.log.err("burnt", .{});
}

test "prints" {
    std.debug.print("first\nsecond, unfinished", .{});
}
