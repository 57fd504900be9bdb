const std = @import("std");

const embedded = @embedFile("assets/sprite.bin");

const Header = extern struct { magic: [4]u8, width: u16, height: u16 };

fn checksum(bytes: []const u8) !u32 {
    var reader: std.Io.Reader = .fixed(bytes);
    const header = try reader.takeStruct(Header, .little);
    std.debug.print("{x}: {d} by {d}\n", .{ header.magic, header.width, header.height });
    return std.hash.Crc32.hash(try reader.take(header.width * header.height));
}

pub fn main(init: std.process.Init) !void {
    const read = try std.Io.Dir.cwd().readFileAlloc(init.io, "assets/sprite.bin", init.arena.allocator(), .unlimited);
    std.debug.print("same bytes: {}\n", .{std.mem.eql(u8, embedded, read)});
    std.debug.print("{x}\n", .{try checksum(read)});
    std.debug.print("{x}\n", .{try checksum(embedded[0..100])});
}
