const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const numbers = try init.gpa.alloc(u64, 2000);
    init.gpa.free(numbers);
    numbers[1999] = 1;
}
