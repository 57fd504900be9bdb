// What threads do that a native run cannot be the oracle for. The conformance suite holds the rest.
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { DIST_DIR } from '../../server/support/package.ts';
import { readArtifact } from '../../zig-runtime/artifact/format.ts';
import { superviseRun } from '../../zig-runtime/host/supervise.ts';
import { readSections } from '../../zig-runtime/wasm/sections.ts';
import { useEngine } from '../support/engine.ts';
import { ownFrames, withInit, withMain } from '../support/zig.ts';

const zigpen = useEngine();

const run = (source: string, input = {}, program = {}) =>
  zigpen.run({ usize: 64, source, ...program }, { timeoutMs: 30_000, ...input });

/** Main joins one thread, which runs `body`. */
const inThread = (body: string, rest = '') =>
  withMain('(try std.Thread.spawn(.{}, work, .{})).join();', `fn work() !void {\n${body}\n}\n${rest}`);

test('a deadlock ends at once, and says where each thread waits', async () => {
  const result = await run(
    withInit(
      `try first.lock(init.io);
_ = try std.Thread.spawn(.{}, cross, .{init.io});
try has_second.wait(init.io);
try second.lock(init.io);`,
      `var first: std.Io.Mutex = .init;
var second: std.Io.Mutex = .init;
var has_second: std.Io.Event = .unset;
fn cross(io: std.Io) !void {
try second.lock(io);
has_second.set(io);
try first.lock(io);
}`,
    ),
  );
  expect(result).toMatchObject({ status: 'timeout', exitCode: null });
  expect(result.message).toMatch(
    /^Deadlock: .* The main thread waits at main.zig:6:16 in main\. Thread 1 waits at main.zig:14:15 in cross\.$/,
  );
  expect(ownFrames(result.stackTrace)).toEqual(['main main.zig:6:16']);
});

test.for([
  [
    'the last thread that could wake it ends',
    '(try std.Thread.spawn(.{}, std.debug.assert, .{true})).detach();',
  ],
  ['it has no other thread', ''],
])('a wait is a deadlock if %s', async ([, start]) => {
  const { message } = await run(
    withInit(`${start}\nvar never: std.Io.Event = .unset;\ntry never.wait(init.io);`),
  );
  expect(message).toMatch(/^Deadlock: .* The main thread waits at main.zig:5:15 in main\.$/);
});

test('there are at most 64 threads, each with room for its locals', async () => {
  const { stderr } = await run(
    withInit(
      `var threads: [100]std.Thread = undefined;
var count: usize = 0;
while (std.Thread.spawn(.{}, hold, .{ init.io, count })) |thread| : (count += 1) threads[count] = thread else |err| std.debug.print("{d} {t}", .{ count, err });
release.set(init.io);
for (threads[0..count]) |thread| thread.join();
(try std.Thread.spawn(.{}, hold, .{ init.io, 0 })).join();`,
      `var release: std.Io.Event = .unset;
fn hold(io: std.Io, id: usize) !void {
var locals: [1 << 17]usize = undefined;
@memset(&locals, id);
try release.wait(io);
for (&locals) |*each| std.debug.assert(each.* == id);
}`,
    ),
  );
  expect(stderr).toBe('64 ThreadQuotaExceeded');
});

test.for([
  ['output_limit', 'while (true) std.debug.print("{s}", .{"x" ** 5000});', '1 MiB'],
  ['memory_limit', '_ = try std.heap.page_allocator.alloc(u8, 300 << 20);', '256 MiB'],
  ['trap', 'var locals: [50_000]u8 = undefined;\n_ = &locals;\nwork() catch {};', "a thread's stack"],
])('%s in one thread ends the run', async ([status, body, cause]) => {
  const result = await run(inThread(body).replace('work() !void', 'work() anyerror!void'));
  expect(result).toMatchObject({ status, message: expect.stringContaining(cause) });
});

test('the time limit ends every thread, and the next program runs', async () => {
  const result = await run(inThread('while (true) {}'), { timeoutMs: 300 });
  expect(result).toMatchObject({ status: 'timeout', message: expect.stringContaining('still running') });
  expect((await run(inThread('std.debug.print("next", .{});'))).stderr).toBe('next');
});

test("flow counts what all threads handle, with each one's own path", async () => {
  const source = withMain(
    'const other = try std.Thread.spawn(.{}, work, .{});\nwork();\nother.join();',
    'fn work() void {\nfor (0..50_001) |_| fail() catch {};\n}\nfn fail() !void {\nreturn error.No;\n}',
  );
  const { flow } = await run(source, {}, { flow: true });
  expect(flow).toMatchObject([{ error: 'No', count: 100_002, path: [{ line: 11 }], handledAt: { line: 8 } }]);
});

test.for<[string, boolean]>([
  ['var task = init.io.async(std.debug.assert, .{true});\ntask.await(init.io);', false],
  ['_ = try std.Thread.getCpuCount(); // Thread.spawn(', false],
  ['var task = init.io.async(std.debug.assert, .{true});\ntask.cancel(init.io);', true],
  ['const T = @field(std, "Thread");\n(try T.spawn(.{}, std.debug.assert, .{true})).join();', true],
])('only a program that needs threads is built for them: %s', async ([body, hasThreads]) => {
  const { wasm } = await zigpen.engine.compile({ usize: 64, source: withInit(`${body}\n_ = &init;`) });
  expect(readArtifact(readSections(wasm!)).manifest.memory.hasThreads).toBe(hasThreads);
});

test('a thread that waits for typed input does not hold up the others', async () => {
  const source = withInit(
    `const reader = try std.Thread.spawn(.{}, read, .{init.io});
try init.io.sleep(.fromMilliseconds(50), .awake);
std.debug.print("Name? ", .{});
reader.join();`,
    `fn read(io: std.Io) !void {
var name: [8]u8 = undefined;
std.debug.print("Hello, {s}", .{name[0..try std.Io.File.stdin().readStreaming(io, &.{&name})]});
}`,
  );
  const { wasm } = await zigpen.engine.compile({ usize: 64, source });
  let onPrompt: () => void;
  const prompted = new Promise<void>((resolve) => (onPrompt = resolve));
  // Only a page types to a program, so this supervises the server's worker as a page does its own.
  const thread = new Worker(path.join(DIST_DIR, 'server/engine/executor/run-thread.js'));
  onTestFinished(() => void thread.terminate());
  const { stderr } = await superviseRun({
    wasm: wasm!,
    input: { timeoutMs: 30_000 },
    worker: { execute: async (job, post) => thread.on('message', post).postMessage(job), terminate() {} },
    onOutput: () => onPrompt(),
    readStdin: () => prompted.then(() => Buffer.from('Ada')),
  });
  expect(stderr).toBe('Name? Hello, Ada');
});
