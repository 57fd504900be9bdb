const std = @import("std");

const root = "a root";
const flow = "a flow";
const err = "an err";
const e = "an e";
const seen = "seen";

fn risky(text: []const u8) !void {
    if (text.len > 0) return error.@"Out of range";
}

pub fn main() !void {
    // Neither this `catch` nor the orelse in the strings below is code.
    std.debug.print("{s}, {s}, {s}, {s}, {s}: x catch y orelse z\n", .{ root, flow, err, e, seen });
    risky(
        \\if (a) |b| c else |d| e catch f
    ) catch |@"the error"| std.debug.print("{t}\n", .{@"the error"});
    risky("ü") catch risky("→") catch risky("🦎") catch @panic("three in a row");
}
