// What a resident compiler has compiled when it is forked. Whatever it analyzed is not analyzed again,
// but whatever code it generated is emitted again with every program. So one that builds is shown
// types, which make no code, and only the functions that nearly every program has.
// Its names are odd because Zig keeps the old line of a declaration whose text has not changed.

const TYPES = `const std = @import("std");
const zigpen_is_warm = true;
comptime {
    for (.{
        std.process.Init, std.Io.Threaded, std.Io.VTable, std.Io.File.Writer, std.Io.File.Reader,
        std.Io.Writer.Allocating, std.Io.Writer.VTable, std.Io.Reader.VTable, std.Io.Dir.OpenFileOptions,
        std.Io.Terminal, std.heap.DebugAllocator(.{}), std.heap.ArenaAllocator, std.mem.Allocator.VTable,
        std.process.Environ.Map, std.ArrayList(u8), std.fmt.Placeholder,
    }) |Type| _ = @sizeOf(Type);
}
`;

const COMMON = `fn zigpenCommon(n: u8) !void {
    std.debug.print("{s} {d}\\n", .{ @as([]const u8, ""), n });
    if (n > 0) return error.Unexpected;
}
`;

const USUAL = `fn zigpenUsual(gpa: std.mem.Allocator, io: std.Io) !void {
    var buffer: [64]u8 = undefined;
    var stdin = std.Io.File.stdin().reader(io, &buffer);
    var stdout = std.Io.File.stdout().writer(io, &buffer);
    var list: std.ArrayList(u8) = .empty;
    defer list.deinit(gpa);
    while (try stdin.interface.takeDelimiter('\\n')) |line| {
        try list.append(gpa, try std.fmt.parseInt(u8, std.mem.trim(u8, line, " "), 10));
        if (std.mem.eql(u8, line, list.items)) try stdout.interface.print("{d}", .{try std.fmt.parseInt(u32, line, 10)});
    }
    try stdout.interface.flush();
    std.log.info("{s}", .{try std.Io.Dir.cwd().readFileAlloc(io, "", gpa, .unlimited)});
}
`;

export function warmUpSource(mode: 'run' | 'test', emits: boolean): string {
  const entries = {
    run: emits
      ? 'pub fn main() !void { try zigpenCommon(0); }'
      : 'pub fn main(init: std.process.Init) !void { try zigpenCommon(0); try zigpenUsual(init.gpa, init.io); }',
    test: emits
      ? 'test "zigpen" { try std.testing.expect(zigpen_is_warm); }'
      : 'test "zigpen" { try zigpenCommon(0); try zigpenUsual(std.testing.allocator, std.testing.io); try std.testing.expectEqualStrings("", ""); }',
  };
  return TYPES + COMMON + USUAL + entries[mode];
}
