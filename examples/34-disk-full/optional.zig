const std = @import("std");

fn save(io: std.Io, text: []const u8) ?usize {
    const cwd = std.Io.Dir.cwd();
    const file = cwd.createFile(io, "notes.txt", .{}) catch
        return null;
    defer file.close(io);
    file.writeStreamingAll(io, text) catch return null;
    return text.len;
}

pub fn main(init: std.process.Init) u8 {
    const size = save(init.io, "buy tea") orelse {
        std.log.err("cannot save", .{});
        return 1;
    };
    std.log.info("saved {d} bytes", .{size});
    return 0;
}
