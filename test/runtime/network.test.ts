// What sockets do that a native run cannot be the oracle for. The conformance suite holds the rest.
import { once } from 'node:events';
import net from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { withInit } from '../support/zig.ts';

const zigpen = useEngine();
const run = (body: string, rest = '') =>
  zigpen.run({ source: withInit(body, rest), usize: 64 }, { timeoutMs: 30_000 });

const connect = (host: string, port: number) =>
  `(try std.Io.net.IpAddress.parse("${host}", ${port})).connect(init.io, .{ .mode = .stream })`;
const LISTEN = 'var server = try (try std.Io.net.IpAddress.parse("0.0.0.0", 8080)).listen(init.io, .{});';

test("the machine's own loopback is out of reach, and that needs no notice", async () => {
  let connections = 0;
  const real = net.createServer(() => connections++).listen(0, '127.0.0.1');
  onTestFinished(() => void real.close());
  await once(real, 'listening');
  const result = await run(`_ = try ${connect('127.0.0.1', real.address().port)};`);
  expect(result).toMatchObject({ error: 'ConnectionRefused', notices: [] });
  expect(connections).toBe(0);
});

test.for([
  ['NetworkUnreachable', connect('192.0.2.1', 80)],
  [
    'UnknownHostName',
    '(try std.Io.net.HostName.init("host.invalid")).connect(init.io, 80, .{ .mode = .stream })',
  ],
])('another machine gives %s, and the result says why', async ([error, call]) => {
  expect(await run(`_ = try ${call};`)).toMatchObject({
    error,
    notices: [expect.stringContaining('only loopback')],
  });
});

test.for([
  ['alone', '_ = try server.accept(init.io);'],
  ['in a thread', '(try std.Thread.spawn(.{}, serve, .{ init.io, &server })).join();'],
])('a server that waits %s for a client from outside ends at once', async ([, wait]) => {
  const serve = 'fn serve(io: std.Io, server: *std.Io.net.Server) !void { _ = try server.accept(io); }';
  expect(await run(`${LISTEN}\n${wait}`, serve)).toMatchObject({
    status: 'timeout',
    message: expect.stringMatching(/^Deadlock: .*main.zig:4:.* start the other side in a thread\.$/),
  });
});

test('closing a socket does not wake the thread that waits on it', async () => {
  const body = `${LISTEN}
var copy = server;
(try std.Thread.spawn(.{}, serve, .{ &copy, init.io })).detach();`;
  const serve = 'fn serve(server: *std.Io.net.Server, io: std.Io) !void { _ = try server.accept(io); }';
  const pause = 'try init.io.sleep(.fromMilliseconds(500), .awake);';
  expect(await run([body, pause, 'server.deinit(init.io);', pause].join('\n'), serve)).toMatchObject({
    exitCode: 0,
    stderr: '',
  });
});

test('all that is sent and not read is bounded', async () => {
  const result = await run(`${LISTEN}
_ = &server;
const block = try init.arena.allocator().alloc(u8, 4 << 20);
for (0..100) |count| {
    var out = (try ${connect('127.0.0.1', 8080)}).writer(init.io, &.{});
    out.interface.writeAll(block) catch return std.debug.print("{d} {t}", .{ count, out.err.? });
}`);
  expect(result.stderr).toBe('16 SystemResources');
});
