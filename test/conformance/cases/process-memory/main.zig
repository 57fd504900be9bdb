const std = @import("std");

pub fn main(init: std.process.Init) !void {
    const arguments = init.minimal.args.vector;
    std.debug.print("{d} {s} {?s} {?s}\n", .{ arguments.len, arguments[1], init.minimal.environ.getPosix("COLOR"), init.minimal.environ.getPosix("COL") });

    const path = try std.process.executablePathAlloc(init.io, init.arena.allocator());
    const file = try std.Io.Dir.cwd().openFile(init.io, "main.zig", .{});
    const text = try std.posix.mmap(null, 9, .{ .READ = true }, .{ .TYPE = .PRIVATE }, file.handle, 0);
    std.debug.print("{} {s}\n", .{ std.fs.path.isAbsolute(path), text });

    const pages = try std.posix.mmap(null, 100_000, .{ .READ = true, .WRITE = true }, .{ .TYPE = .PRIVATE, .ANONYMOUS = true }, -1, 0);
    pages[99_999] += 7;
    std.debug.print("{d}\n", .{pages[99_999]});
    std.posix.munmap(pages);
    pages[0] = 1;
}
