const std = @import("std");

fn serve(io: std.Io, listener: *std.Io.net.Server) !void {
    const stream = try listener.accept(io);
    defer stream.close(io);
    var buffers: [2][1024]u8 = undefined;
    var in = stream.reader(io, &buffers[0]);
    var out = stream.writer(io, &buffers[1]);
    var server: std.http.Server = .init(&in.interface, &out.interface);
    var request = try server.receiveHead();
    try request.respond(request.head.target, .{ .status = .teapot, .keep_alive = false });
}

pub const std_options: std.Options = .{ .http_disable_tls = true };

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const any_port: std.Io.net.IpAddress = .{ .ip4 = .loopback(0) };
    var listener = try any_port.listen(io, .{});
    defer listener.deinit(io);
    var serving = io.async(serve, .{ io, &listener });
    defer serving.cancel(io) catch {};

    var client: std.http.Client = .{ .allocator = init.gpa, .io = io };
    defer client.deinit();
    var url: [64]u8 = undefined;
    var body: std.Io.Writer.Allocating = .init(init.gpa);
    defer body.deinit();
    const result = try client.fetch(.{
        .location = .{ .url = try std.fmt.bufPrint(&url, "http://127.0.0.1:{d}/tea", .{listener.socket.address.getPort()}) },
        .response_writer = &body.writer,
    });
    std.debug.print("{t} {s}\n", .{ result.status, body.written() });
}
