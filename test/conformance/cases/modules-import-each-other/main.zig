const std = @import("std");
const recipe = @import("recipe");
const units = @import("units");

pub fn main() !void {
    std.debug.print("{d} g\n", .{try units.grams(2, "kg")});
    std.debug.print("{d} g\n", .{try recipe.weight()});
}
