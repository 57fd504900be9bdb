import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '../../common/schema/limits.ts';
import { DIST_DIR } from '../../server/support/package.ts';
import { superviseRun, type RunWorker } from '../../zig-runtime/host/supervise.ts';
import { useEngine } from '../support/engine.ts';
import { ownFrames, withInit, withMain } from '../support/zig.ts';

const zigpen = useEngine();
const LONG_LIMIT = { timeoutMs: 30_000 };

describe('a run that will not end', () => {
  test('an endless loop times out and keeps what it printed', async () => {
    const source = withMain('for (0..20000) |_| std.debug.print(".", .{});\nwhile (true) {}');
    const { wasm } = await zigpen.engine.compile({ source });
    // The supervisor runs here, not in an executor, so that its clock can be moved once all is printed.
    const thread = new Worker(path.join(DIST_DIR, 'server/engine/executor/run-thread.js'));
    const started = once(thread, 'message');
    const worker: RunWorker = {
      execute: async (job, post) => thread.on('message', post).postMessage(job),
      terminate: () => void thread.terminate(),
    };
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    onTestFinished(() => void vi.useRealTimers());
    let printed = 0;
    const onOutput = (_stream: string, bytes: Uint8Array) => {
      if ((printed += bytes.length) === 20000) void started.then(() => vi.advanceTimersByTime(4000));
    };
    const result = await superviseRun({ wasm: wasm!, input: { timeoutMs: 4000 }, worker, onOutput });
    expect(result).toMatchObject({ status: 'timeout', exitCode: null, stderr: '.'.repeat(20000) });
    expect(result.message).toContain('4 s');
  });

  test('a long sleep times out, and the next program runs', async () => {
    const asleep = withInit('try init.io.sleep(.fromSeconds(3600), .awake);');
    expect((await zigpen.run({ source: asleep }, { timeoutMs: 200 })).status).toBe('timeout');
    expect((await zigpen.run({ source: withMain('') })).exitCode).toBe(0);
  });

  test('endless output stops at the limit, even a byte at a time', async () => {
    const source = withInit('while (true) try std.Io.File.stdout().writeStreamingAll(init.io, "y");');
    const result = await zigpen.run({ source }, LONG_LIMIT);
    expect(result).toMatchObject({ status: 'output_limit', exitCode: null });
    expect(result.stdout).toHaveLength(LIMITS.streamBytes);
    expect(result.message).toContain('1 MiB to stdout');
  });

  test('output reaches a listener while the program still runs', async () => {
    const { wasm } = await zigpen.engine.compile({
      source: withMain('std.debug.print("early", .{});\nwhile (true) {}'),
    });
    const stop = new AbortController();
    const onOutput = (stream: string, bytes: Uint8Array) => stop.abort(`${stream}: ${Buffer.from(bytes)}`);
    await expect(zigpen.engine.execute(wasm!, LONG_LIMIT, { signal: stop.signal, onOutput })).rejects.toBe(
      'stderr: early',
    );
  });
});

describe('memory', () => {
  test.each(['init.gpa', 'std.heap.page_allocator', 'init.arena.allocator()'])(
    'endless allocation from %s ends with its own status',
    async (allocator) => {
      const body = `_ = init.io;\nstd.debug.print("before", .{});\nwhile (true) _ = ${allocator}.alloc(u8, 1 << 20) catch continue;`;
      const result = await zigpen.run({ source: withInit(body) }, LONG_LIMIT);
      expect(result).toMatchObject({ status: 'memory_limit', exitCode: null, stderr: 'before' });
      expect(result.message).toContain('256 MiB');
      expect(ownFrames(result.stackTrace)).toEqual([expect.stringContaining('main main.zig:5:')]);
    },
  );

  test('nearly all of the limit can be had in one piece, again and again', async () => {
    const body = 'for (0..4) |round| init.gpa.free(try init.gpa.alloc(u8, (200 + round) << 20));';
    expect(await zigpen.run({ source: withInit(body) }, LONG_LIMIT)).toMatchObject({
      status: 'exited',
      exitCode: 0,
      stderr: '',
    });
  });

  test('pages that were used before do not show up as leaks', async () => {
    const body = `for (1..300) |size| {
        const big = try init.gpa.alloc(u8, 40_000);
        @memset(big, 0xff);
        init.gpa.free(big);
        init.gpa.free(try init.gpa.alloc(u8, size));
    }
    _ = try init.gpa.alloc(u8, 7);`;
    expect((await zigpen.run({ source: withInit(body) })).leaks.map(ownFrames)).toEqual([
      ['main main.zig:9:27'],
    ]);
  });

  test('a size that no machine has is OutOfMemory, as natively', async () => {
    const result = await zigpen.run({
      source: withInit('_ = try init.gpa.alloc(u8, std.math.maxInt(usize) - 100_000);'),
    });
    expect(result).toMatchObject({ status: 'error', error: 'OutOfMemory' });
  });

  test('a large global with a value is compressed, also with threads', async () => {
    const source = withMain(
      'const thread = try std.Thread.spawn(.{}, change, .{}); thread.join(); std.debug.print("{d} {d}", .{ big[3], big[big.len - 1] });',
      'var big = [_]i64{-1} ** 1_100_000;\nfn change() void { big[3] = 2; }',
    );
    const { stderr, artifactBytes } = await zigpen.run({ source }, LONG_LIMIT);
    expect([stderr, artifactBytes! < 1 << 20]).toEqual(['2 -1', true]);
  });

  test('a global of 36 million bools compiles and runs', async () => {
    const source = `var open: [36_000_000]bool = @splat(true);

pub fn main() u8 {
    open[3] = false;
    return @intFromBool(open[open.len - 1]);
}`;
    expect(await zigpen.run({ source, zig: '0.15' }, LONG_LIMIT)).toMatchObject({
      status: 'exited',
      exitCode: 1,
    });
  });

  test('a large global costs the artifact nothing, and one above the limit gets a message', async () => {
    const withGlobal = (mebibytes: number) => ({
      source: withMain('big[1] = 1;', `var big: [${mebibytes} << 20]u8 = undefined;`),
    });
    const { exitCode, artifactBytes } = await zigpen.run(withGlobal(40));
    expect([exitCode, artifactBytes! < 1 << 20]).toEqual([0, true]);
    expect((await zigpen.run(withGlobal(300))).stderr).toContain('larger than 256 MiB');
  });
});

describe('traps', () => {
  test('endless recursion is explained, with its frames', async () => {
    const source = withMain('_ = dive(1);', 'fn dive(depth: u64) u64 {\n    return dive(depth + 1) + 1;\n}');
    const result = await zigpen.run({ source }, LONG_LIMIT);
    expect(result).toMatchObject({ status: 'trap', exitCode: 134 });
    expect(result.message).toMatch(/^Stack overflow/);
    expect(ownFrames(result.stackTrace).slice(1, 3)).toEqual(['dive main.zig:6:16', 'dive main.zig:6:16']);
    expect(result.stderr).toMatch(/^Stack overflow\n.*return dive\(depth \+ 1\) \+ 1;/s);
  });

  test('recursion as deep as native allows works', async () => {
    const source = withMain(
      'std.debug.print("{d}", .{sum(100_000)});',
      'fn sum(n: u64) u64 { return if (n == 0) 0 else n + sum(n - 1); }',
    );
    expect((await zigpen.run({ source }, LONG_LIMIT)).stderr).toBe('5000050000');
  });

  test('a local that is larger than the stack is a stack overflow', async () => {
    const result = await zigpen.run({
      source: withMain('var big: [20 << 20]u8 = undefined;\nstd.debug.print("{d}", .{(&big).len});'),
    });
    expect(result.message).toContain('16 MiB stack');
  });

  test('a wild pointer shows the line that used it, and its callers', async () => {
    const source = withMain(
      'poke(@ptrFromInt(0xf000_0000));',
      'fn poke(target: *u32) void {\n    target.* = 1;\n}',
    );
    const result = await zigpen.run({ source });
    expect(result).toMatchObject({ status: 'trap', stderr: expect.stringMatching(/^Segmentation fault\n/) });
    expect(ownFrames(result.stackTrace).map((frame) => frame.replace(/:\d+$/, ''))).toEqual([
      'poke main.zig:6',
      'main main.zig:3',
    ]);
  });

  test('@trap in a test fails that test and runs no more', async () => {
    const { status, tests } = await zigpen.run({ source: 'test "a" { @trap(); }\ntest "b" {}' });
    expect([status, ...tests.map((one) => one.status)]).toEqual(['trap', 'panic', 'not_run']);
  });

  test("a failed assert in C is an abort, with the C file's frame", async () => {
    const files = {
      'main.zig': 'extern fn check(n: c_int) void;\npub fn main() void {\n    check(1);\n}',
      'check.c': '#include <assert.h>\nvoid check(int n) {\n  assert(n == 0);\n}\n',
    };
    const result = await zigpen.run({ files });
    expect(result).toMatchObject({ status: 'panic', exitCode: 134, panic: null });
    expect(result.stderr).toMatch(/^Assertion failed: n == 0 \((\.\/)?check\.c: check: 3\)/);
    expect(ownFrames(result.stackTrace)).toEqual(['check check.c:3:3', 'main main.zig:3:10']);
  });
});

describe('output', () => {
  test('bytes that are not UTF-8 cost nothing around them, and can be had', async () => {
    const source = withInit(
      'try std.Io.File.stdout().writeStreamingAll(init.io, "\\xef\\xbb\\xbfa\\xff\\xc3b é");',
    );
    const result = await zigpen.run({ source });
    expect(result.stdout).toBe('\ufeffa\ufffd\ufffdb é');
    expect(Buffer.from(result.stdoutBase64!, 'base64').toString('hex')).toBe('efbbbf61ffc36220c3a9');
    expect(result).not.toHaveProperty('stderrBase64');
  });

  test('the streams can be merged in the order written', async () => {
    const source = withInit(`for (0..2) |_| {
        try std.Io.File.stdout().writeStreamingAll(init.io, "out ");
        std.debug.print("err ", .{});
    }`);
    expect((await zigpen.run({ source }, { mergeOutput: true })).output).toBe('out err out err ');
  });

  test('a panic stays a panic when its trace overruns the stream', async () => {
    const source = withMain(
      'dive(9000);',
      `fn dive(n: u32) void { if (n == 0) @panic("deep") else dive(n - 1); } // ${'x'.repeat(200)}`,
    );
    expect(await zigpen.run({ source }, LONG_LIMIT)).toMatchObject({
      status: 'panic',
      panic: 'deep',
      exitCode: 134,
    });
  });
});

test('at 32 bits, a `malloc` of 1 GiB gives null and does not trap', async () => {
  const source = 'pub fn main() u8 { return @intFromBool(@import("std").c.malloc(1 << 30) == null); }';
  expect(await zigpen.run({ source, libc: true })).toMatchObject({ status: 'exited', exitCode: 1 });
});
