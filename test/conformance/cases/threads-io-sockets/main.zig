const std = @import("std");
const net = std.Io.net;
const print = std.debug.print;
const any_port: net.IpAddress = .{ .ip4 = .loopback(0) };

fn show(what: []const u8, result: anytype) void {
    if (result) |_| print("{s}: ok\n", .{what}) else |err| print("{s}: {t}\n", .{ what, err });
}

fn echo(io: std.Io, server: *net.Server) !void {
    const peer = try server.accept(io);
    defer peer.close(io);
    var buffer: [16384]u8 = undefined;
    var in = peer.reader(io, &.{});
    var out = peer.writer(io, &buffer);
    _ = try in.interface.streamRemaining(&out.interface);
    try out.interface.flush();
}

fn flood(io: std.Io, stream: net.Stream) !void {
    var buffer: [8192]u8 = undefined;
    var out = stream.writer(io, &buffer);
    for (0..1500) |_| try out.interface.splatByteAll('x', 4000);
    try out.interface.flush();
    try stream.shutdown(io, .send);
}

fn echoes(io: std.Io, server: *net.Server) !void {
    var serving = try io.concurrent(echo, .{ io, server });
    const client = try server.socket.address.connect(io, .{ .mode = .stream });
    defer client.close(io);
    var sending = try io.concurrent(flood, .{ io, client });
    var buffer: [4096]u8 = undefined;
    var in = client.reader(io, &buffer);
    print("echoed {d}\n", .{try in.interface.discardRemaining()});
    try sending.await(io);
    try serving.await(io);

    var waiting = try io.concurrent(echo, .{ io, server });
    try io.sleep(.fromMilliseconds(20), .awake);
    show("a cancelled accept", waiting.cancel(io));
}

fn resets(io: std.Io, server: *net.Server) !void {
    const client = try server.socket.address.connect(io, .{ .mode = .stream });
    defer client.close(io);
    const peer = try server.accept(io);
    print("peer's port: {}\n", .{peer.socket.address.getPort() == client.socket.address.getPort()});
    var out = client.writer(io, &.{});
    try out.interface.writeAll("unread");
    try io.sleep(.fromMilliseconds(20), .awake);
    peer.close(io);
    var buffer: [8]u8 = undefined;
    var in = client.reader(io, &buffer);
    show("a read after a reset", in.interface.takeByte() catch in.err.?);
    show("a write after it", out.interface.writeAll("more") catch out.err.?);
}

fn datagrams(io: std.Io) !void {
    const a = try any_port.bind(io, .{ .mode = .dgram });
    defer a.close(io);
    const b = try any_port.bind(io, .{ .mode = .dgram });
    defer b.close(io);
    try a.send(io, &b.address, "one");
    try a.send(io, &b.address, "much too long");
    var buffer: [4]u8 = undefined;
    for (0..2) |_| {
        const message = try b.receive(io, &buffer);
        print("{s} {} {}\n", .{ message.data, message.flags.trunc, message.from.eql(&a.address) });
    }
    show("silence", b.receiveTimeout(io, &buffer, .{ .duration = .{ .raw = .fromMilliseconds(10), .clock = .awake } }));
    show("a huge datagram", a.send(io, &b.address, &@as([70_000]u8, @splat(0))));
}

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    var server = try any_port.listen(io, .{});
    const address = server.socket.address;
    show("the same port", address.listen(io, .{}));
    try echoes(io, &server);
    try resets(io, &server);
    try datagrams(io);
    const by_name = try (try net.HostName.init("localhost")).connect(io, address.getPort(), .{ .mode = .stream });
    by_name.close(io);
    server.deinit(io);
    _ = try address.connect(io, .{ .mode = .stream });
}
