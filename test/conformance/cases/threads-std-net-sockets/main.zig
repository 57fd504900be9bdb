const std = @import("std");
const posix = std.posix;
const print = std.debug.print;

fn show(what: []const u8, result: anytype) void {
    if (result) |_| print("{s}: ok\n", .{what}) else |err| print("{s}: {s}\n", .{ what, @errorName(err) });
}

fn shout(server: *std.net.Server) !void {
    const peer = try server.accept();
    defer peer.stream.close();
    var buffer: [16]u8 = undefined;
    const text = buffer[0..try peer.stream.read(&buffer)];
    _ = try peer.stream.write(std.ascii.upperString(text, text));
}

fn datagrams(any_port: std.net.Address) !void {
    const socket = try posix.socket(posix.AF.INET, posix.SOCK.DGRAM | posix.SOCK.NONBLOCK, 0);
    defer posix.close(socket);
    var own = any_port;
    var len = own.getOsSockLen();
    try posix.bind(socket, &own.any, len);
    try posix.getsockname(socket, &own.any, &len);
    var buffer: [16]u8 = undefined;
    show("nothing yet", posix.recv(socket, &buffer, 0));
    var fds = [_]posix.pollfd{.{ .fd = socket, .events = posix.POLL.IN, .revents = 0 }};
    print("ready: {d}\n", .{try posix.poll(&fds, 5)});
    _ = try posix.sendto(socket, "ping", 0, &own.any, len);
    print("ready: {d}\n", .{try posix.poll(&fds, -1)});
    print("{s}\n", .{buffer[0..try posix.recvfrom(socket, &buffer, 0, null, null)]});
}

pub fn main() !void {
    const any_port = try std.net.Address.parseIp4("127.0.0.1", 0);
    var server = try any_port.listen(.{});
    const address = server.listen_address;
    show("the same port", address.listen(.{}));

    const thread = try std.Thread.spawn(.{}, shout, .{&server});
    const client = try std.net.tcpConnectToHost(std.heap.page_allocator, "localhost", address.getPort());
    _ = try client.write("quiet");
    thread.join();
    var buffer: [16]u8 = undefined;
    print("{s}\n", .{buffer[0..try client.read(&buffer)]});
    print("at the end: {d}\n", .{try client.read(&buffer)});
    client.close();

    const unread = try std.net.tcpConnectToAddress(address);
    const peer = try server.accept();
    _ = try unread.write("unread");
    _ = try posix.recv(peer.stream.handle, &buffer, posix.MSG.PEEK);
    peer.stream.close();
    show("a read after a reset", unread.read(&buffer));
    show("a write after it", unread.write("more"));

    try datagrams(any_port);
    server.deinit();
    show("a port in TIME_WAIT", address.listen(.{}));
    _ = try std.net.tcpConnectToAddress(address);
}
