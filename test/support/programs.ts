// Small programs for tests of the server, whose subject is not what they do.
export const printing = (text: string) => `const std = @import("std");
pub fn main() void {
    std.debug.print("{s}", .{${JSON.stringify(text)}});
}
`;

export const FAILING = `fn parse() !void {
    return error.Oops;
}
pub fn main() !void {
    try parse();
}
`;

export const ECHO = `const std = @import("std");
pub fn main(init: std.process.Init) !u8 {
    var buffer: [256]u8 = undefined;
    var stdin = std.Io.File.stdin().reader(init.io, &buffer);
    const arena = init.arena.allocator();
    try std.Io.File.stdout().writeStreamingAll(init.io, try stdin.interface.allocRemaining(arena, .unlimited));
    const args = try init.minimal.args.toSlice(arena);
    for (args[1..]) |arg| std.debug.print("[{s}]", .{arg});
    if (init.environ_map.get("WHO")) |who| std.debug.print(" for {s}", .{who});
    return @intCast(args.len - 1);
}
`;

/** The answer is 7. */
export const GUESSING = `const std = @import("std");
pub fn main(init: std.process.Init) !void {
    var buffer: [64]u8 = undefined;
    var stdin = std.Io.File.stdin().reader(init.io, &buffer);
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    while (true) {
        try stdout.interface.writeAll("Guess: ");
        const line = try stdin.interface.takeDelimiterInclusive('\\n');
        const guess = std.fmt.parseInt(u8, line[0 .. line.len - 1], 10) catch {
            std.debug.print("Not a number.\\n", .{});
            continue;
        };
        if (guess == 7) return stdout.interface.writeAll("Right!\\n");
        try stdout.interface.writeAll(if (guess < 7) "Higher.\\n" else "Lower.\\n");
    }
}
`;

export const ENDLESS_RUN = 'pub fn main() void {\n    while (true) {}\n}\n';

/** Keeps the compiler busy for about `rounds` million steps; by default until its time limit. */
export const slowCompile = (mark: string, rounds = 4000) => `// ${mark}
pub fn main() void {
    comptime {
        @setEvalBranchQuota(4_200_000_000);
        var i: u64 = 0;
        while (i < ${Math.round(rounds * 1e6)}) i += 1;
    }
}
`;
