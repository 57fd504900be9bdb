const std = @import("std");

fn save(io: std.Io, text: []const u8) !usize {
    const cwd = std.Io.Dir.cwd();
    const file = try cwd.createFile(io, "notes.txt", .{});
    defer file.close(io);
    try file.writeStreamingAll(io, text);
    return text.len;
}

pub fn main(init: std.process.Init) u8 {
    const size = save(init.io, "buy tea") catch |err| {
        std.log.err("cannot save: {t}", .{err});
        return 1;
    };
    std.log.info("saved {d} bytes", .{size});
    return 0;
}
