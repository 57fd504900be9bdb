const std = @import("std");
const Queue = @import("Queue.zig");

const geometry = struct {
    fn area(width: u32, height: u32) u32 {
        return width * height;
    }

    test area {
        try std.testing.expectEqual(6, area(2, 3));
    }
};

test {
    _ = geometry;
    _ = Queue;
}

test "naïve \"quoted\" name" {
    if (true) return error.SkipZigTest;
}
