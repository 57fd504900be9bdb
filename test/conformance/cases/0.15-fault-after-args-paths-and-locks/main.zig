const std = @import("std");
const print = std.debug.print;

fn stop() noreturn {
    const text: []u8 = @constCast("constant");
    text[0] = 'C';
    unreachable;
}

pub fn main() !void {
    var args = std.process.args();
    _ = args.skip();
    print("{?s} {s} {?s} {any}\n", .{ args.next(), std.os.argv[1], std.posix.getenv("NAME"), std.posix.getenv("ABSENT") });

    const cwd = std.fs.cwd();
    const first = try cwd.createFile("file", .{ .lock = .exclusive });
    var buffers: [2][std.fs.max_path_bytes]u8 = undefined;
    const here = try std.process.getCwd(&buffers[0]);
    print("{s} {}\n", .{ (try cwd.realpath("./file", &buffers[1]))[here.len..], try std.Thread.getCpuCount() > 0 });

    const second = try cwd.openFile("file", .{});
    print("{} ", .{try second.tryLock(.shared)});
    first.unlock();
    print("{}\n", .{try second.tryLock(.shared)});
    stop();
}
