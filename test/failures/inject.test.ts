import { describe, expect, test } from 'vitest';
import { formatFailure, parseFailure } from '../../common/failures/failure-text.ts';
import type { InjectReply } from '../../common/schema/inject.ts';
import { RELEASES } from '../../releases/table.ts';
import type { TrialInput } from '../../zig-runtime/artifact/probes.ts';
import { planPoints } from '../../zig-runtime/failures/plan-points.ts';
import { useEngine } from '../support/engine.ts';
import { postJson, problemDetail } from '../support/http.ts';
import { startTestServer, useServer } from '../support/server.ts';
import { withInit, withMain } from '../support/zig.ts';
import { plantedIn, readProgram } from './planted.ts';

const server = useServer({ rateLimit: 0 });
const zig = useEngine();
const planted = readProgram('planted.zig');

const findingsOf = ({ findings }: InjectReply) =>
  findings.map(({ line, outcome }) => `${line} ${outcome}`).sort();

describe.each(RELEASES.map(({ id }) => id))('on %s', (release) => {
  test('the search finds each planted bug, and nothing else', async () => {
    const reply = await server.client.inject({ source: planted, zig: release, values: true });
    expect(reply.result).toMatchObject({ exitCode: 0, leaks: [] });
    expect(findingsOf(reply)).toEqual(plantedIn(planted).sort());
    expect(reply.notices).toContainEqual(expect.stringContaining('rules out with `unreachable`'));
    expect(reply.result.notices).toEqual([
      expect.stringMatching(/^The calls at main.zig:\d+ cannot be made/),
    ]);

    const leak = reply.findings.find(({ line }) => line === 10)!;
    expect(leak.caveat).toBeUndefined();
    expect(leak.fix!.edits[0]!.text).toBe('\n        errdefer gpa.free(left);');
    expect(reply.findings.find(({ outcome }) => outcome === 'panic')!.caveat).toContain('forced call');
    const { result } = reply.points[leak.points[0]!]!;
    expect(result!.leaks).toHaveLength(1);
    expect(result!.leaks[0]!.find(({ file }) => file === 'main.zig')).toMatchObject({
      line: 10,
      variables: [{ name: 'gpa' }],
    });
  });
});

const WRITES = withInit(`
    const file = try std.Io.Dir.cwd().createFile(init.io, "a.txt", .{});
    defer file.close(init.io);
    while (true) break file.writeStreamingAll(init.io, "a") catch |err| if (err == error.NoSpaceLeft) while (true) {};`);

test('system calls fail with likely errors, a hang is a finding, and a point runs again as `fail`', async () => {
  const reply = await server.client.inject({ source: WRITES, kinds: ['io'], timeoutMs: 1000 });
  expect(reply.complete).toBe(true);
  expect(reply.points.map(({ line, error, outcome }) => `${line} ${error} ${outcome}`)).toEqual([
    '4 NoSpaceLeft returned',
    '6 NoSpaceLeft timeout',
    '4 AccessDenied returned',
  ]);
  const { fail } = reply.points[2]!;
  expect(parseFailure(formatFailure(fail))).toEqual(fail);
  const query = new URLSearchParams({ fail: formatFailure(fail) });
  const response = await fetch(`${server.url}/api/v1/run?${query}`, { method: 'POST', body: WRITES });
  expect(await response.json()).toMatchObject({ status: 'error', error: 'AccessDenied' });

  const missed = await server.client.run({ source: WRITES, fail: { ...fail, occurrence: 2 } });
  expect(missed).toMatchObject({ exitCode: 0, notices: [expect.stringContaining('got there only once')] });
});

test('each socket call fails with its likely error', async () => {
  const source = withInit(`const io = init.io;
    var listener = try (try std.Io.net.IpAddress.parse("127.0.0.1", 0)).listen(io, .{});
    const client = try listener.socket.address.connect(io, .{ .mode = .stream });
    const peer = try listener.accept(io);
    var writer = client.writer(io, &.{});
    writer.interface.writeAll("a") catch return writer.err.?;
    var buffer: [1]u8 = undefined;
    var reader = peer.reader(io, &buffer);
    _ = reader.interface.takeByte() catch return reader.err.?;`);
  const { points, complete } = await server.client.inject({ source, kinds: ['io'] });
  expect([complete, ...new Set(points.map(({ outcome }) => outcome))]).toEqual([true, 'returned']);
  expect(points.map(({ line, error }) => `${line} ${error}`).sort()).toEqual([
    '11 ConnectionResetByPeer',
    '4 AddressInUse',
    '4 AddressInUse',
    '4 ProcessFdQuotaExceeded',
    '5 ConnectionRefused',
    '5 ProcessFdQuotaExceeded',
    '6 ConnectionAborted',
    '8 ConnectionResetByPeer',
  ]);
  const { wasm } = await zig.engine.compile({ source, coverage: true });
  for (const { fail } of points) {
    const result = await zig.engine.execute(wasm!, { trial: { fail } } as TrialInput);
    expect(result.error).toBe(fail.error);
  }
  const stored = { ...points.find(({ line }) => line === 11)!.fail, error: 'InputOutput' };
  const result = await zig.engine.execute(wasm!, { trial: { fail: stored } } as TrialInput);
  expect(result).toMatchObject({ status: 'error', notices: [] });
});

test('it finds in a plain test what `checkAllAllocationFailures` finds, and works in a project', async () => {
  const library = `const std = @import("std");
fn work(gpa: std.mem.Allocator) !void {
    const rows = try gpa.alloc([]u8, 2);
    defer gpa.free(rows);
    for (rows) |*row| row.* = try gpa.alloc(u8, 3);
    for (rows) |row| gpa.free(row);
}
`;
  const checked = await server.client.run({
    source: `${library}test { try std.testing.checkAllAllocationFailures(std.testing.allocator, work, .{}); }`,
  });
  expect(checked.tests[0]).toMatchObject({
    error: 'MemoryLeakDetected',
    output: expect.stringContaining('fail_index: 2/3'),
  });

  const reply = await server.client.inject({
    kinds: ['allocation'],
    files: {
      'src/lib.zig': `${library}test { try work(std.testing.allocator); }`,
      'build.zig': `const std = @import("std");
pub fn build(b: *std.Build) void {
    const module = b.createModule(.{ .root_source_file = b.path("src/lib.zig"), .target = b.standardTargetOptions(.{}) });
    b.step("test", "").dependOn(&b.addRunArtifact(b.addTest(.{ .root_module = module })).step);
}`,
    },
  });
  expect(reply.points.filter(({ persists }) => !persists)).toMatchObject([
    { file: 'src/lib.zig', line: 3, occurrence: 1, outcome: 'returned' },
    { line: 5, occurrence: 1, outcome: 'returned' },
    { line: 5, occurrence: 2, outcome: 'leak' },
  ]);
});

test('a search is charged by its runs, and says what it left out', async () => {
  const limited = await startTestServer({ rateLimit: 6 });
  try {
    const source = withMain(
      'for (0..50) |_| std.heap.page_allocator.destroy(try std.heap.page_allocator.create(u8));',
    );
    const reply = await limited.client.inject({ source });
    expect(reply).toMatchObject({ complete: false, untried: 145, points: { length: 5 } });
    expect(reply.notices).toEqual([
      'The search left out 145 points of 150, because your rate limit was reached. It tried 2 of 2 places.',
    ]);
  } finally {
    await limited.close();
  }
});

test('what cannot be searched is refused, or says why', async () => {
  const post = (body: object) => postJson(`${server.url}/api/v1/inject`, { source: 'x', ...body });
  expect(await problemDetail(post({ optimize: 'ReleaseFast' }), 400)).toContain('needs Debug');
  expect(await problemDetail(post({ kinds: ['disk'] }), 400)).toContain('"allocation"');
  expect(await (await post({})).json()).toMatchObject({
    complete: false,
    points: [],
    notices: ['Nothing was tried, because the program does not compile.'],
  });
});

test('a plan has each occurrence once, and every place before any is repeated', () => {
  for (let count = 1; count <= 40; count++) {
    const at = (line: number, errors: string[]) => ({
      kind: 'call' as const,
      file: 'a',
      line,
      column: 1,
      runs: [{ count, errors }],
    });
    const { total, points } = planPoints([at(1, ['A', 'B', 'C']), at(2, ['A'])], ['call']);
    const keys = [...points].map(({ line, occurrence, error }) => `${line} ${occurrence} ${error}`);
    expect(keys.slice(0, 2)).toEqual(['1 1 A', '2 1 A']);
    expect([total, keys.length, new Set(keys).size]).toEqual(Array(3).fill(2 * count + 2));
  }
});
