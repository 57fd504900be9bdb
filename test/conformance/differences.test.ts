// Holds docs/differences.md against the real engine.
import { describe, expect, test } from 'vitest';
import type { Input, Program } from '../../common/schema/program.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

/** Runs `body` as main, with `io`, `cwd` and `print` at hand. */
const run = (body: string, rest: Program & Input = {}, declarations = '') =>
  server.client.run({
    timeoutMs: 30_000,
    ...rest,
    source: `const std = @import("std");
const print = std.debug.print;
const cwd = std.Io.Dir.cwd();
${declarations}
pub fn main(init: std.process.Init) !void {
    const io = init.io;
    _ = &io;
    ${body}
}`,
  });

const RECURSE = 'fn sum(n: u32) u64 { return if (n == 0) 0 else n + sum(n - 1); }';

describe('what does not compile at 32 bits has a hint', () => {
  test.for([
    ['a u64 index', 'var i: u64 = 0; i += 1; _ = "abc"[i];'],
    ['a 64-bit atomic', 'var n: std.atomic.Value(u64) = .init(0); _ = n.fetchAdd(1, .monotonic);'],
  ])('%s', async ([, body]) => {
    const { status, diagnostics } = await run(body, { usize: 32 });
    expect(status).toBe('compile_error');
    expect(diagnostics[0].hint).toBeTruthy();
  });
});

describe('what else does not compile', { timeout: 600_000 }, () => {
  test.for<[string, string, Program, RegExp]>([
    ['x86 assembly', 'asm volatile ("cpuid");', {}, /invalid instruction/],
    ['sys/resource.h', '', { files: { 'a.c': '#include <sys/resource.h>\n' } }, /not available here/],
  ])('%s', async ([, body, program, message]) => {
    expect((await run(body, program)).diagnostics[0].message).toMatch(message);
  });
});

test('a seeded shuffle and a hash map follow the width of their integers', async () => {
  const { stderr } = await run(`
    inline for (.{ usize, u64 }) |Int| {
        var prng: std.Random.DefaultPrng = .init(1);
        var items = "abcdef".*;
        prng.random().shuffleWithIndex(u8, &items, Int);
        var map: std.AutoHashMap(Int, void) = .init(init.arena.allocator());
        for (0..6) |key| try map.put(key, {});
        var keys = map.keyIterator();
        while (keys.next()) |key| print("{d}", .{key.*});
        print(" {s}\\n", .{items});
    }`);
  const native = '104523 eacfbd';
  expect(stderr).toBe(`541023 cdbafe\n${native}\n`);
});

test('test mode ignores args', async () => {
  const result = await server.client.run({ source: 'test "runs" {}', args: ['--unknown'] });
  expect(result).toMatchObject({ exitCode: 0, tests: [{ status: 'pass' }] });
});

test('a trace has no instance numbers, and no thread in a program that has one', async () => {
  const { stderr, stackTrace } = await run(
    'stop(u8);',
    {},
    'fn stop(comptime _: type) void { @panic("no"); }',
  );
  expect(stderr).toMatch(/^panic: no\n/);
  expect(stackTrace.find(({ file }) => file === 'main.zig')?.function).toBe('stop');
});

test.for([
  [32, 'wasm32 wasi 32 65536 4\n'],
  [64, 'wasm64 wasi 64 65536 4\n'],
])('the target at %i bits', async ([usize, expected]) => {
  const { stderr } = await run(
    'print("{t} {t} {d} {d} {d}\\n", .{ builtin.cpu.arch, builtin.os.tag, @bitSizeOf(c_long), std.heap.pageSize(), try std.Thread.getCpuCount() });',
    { usize },
    'const builtin = @import("builtin");',
  );
  expect(stderr).toBe(expected);
});

test('tasks that nothing waits for run at once, and what needs a kernel returns an error', async () => {
  const { stderr } = await run(
    `var future = io.async(task, .{});
    print("after async\\n", .{});
    future.await(io);
    show(std.process.spawn(io, .{ .argv = &.{"true"} }));
    show(std.process.setCurrentDir(io, cwd));`,
    {},
    `fn task() void { print("task\\n", .{}); }
    fn show(result: anytype) void { if (result) |_| print("ok\\n", .{}) else |err| print("{t}\\n", .{err}); }`,
  );
  expect(stderr.trim().split('\n')).toEqual([
    'task',
    'after async',
    'OperationUnsupported',
    'OperationUnsupported',
  ]);
});

test('there are no Unix sockets', async () => {
  const { error } = await run('_ = try (try std.Io.net.UnixAddress.init("socket")).listen(io, .{});');
  expect(error).toBe('AddressFamilyUnsupported');
});

test('stdin is a pipe whose writer has closed it', async () => {
  const { stderr } = await run(
    `for (0..2) |_| {
        var fds = [_]std.posix.pollfd{.{ .fd = 0, .events = POLL.IN, .revents = 0 }};
        _ = try std.posix.poll(&fds, -1);
        print("{} {};", .{ fds[0].revents & POLL.IN != 0, fds[0].revents & POLL.HUP != 0 });
        var text: [8]u8 = undefined;
        _ = std.Io.File.stdin().readStreaming(io, &.{&text}) catch 0;
    }`,
    { stdin: 'abc' },
    'const POLL = std.posix.POLL;',
  );
  expect(stderr).toBe('true true;false true;');
});

test('the process has only the arguments and variables that it was given', async () => {
  const { stderr } = await run(
    `for (try init.minimal.args.toSlice(init.arena.allocator())) |arg| print("{s} ", .{arg});
    print("{d}", .{init.environ_map.count()});`,
    { args: ['one'] },
  );
  expect(stderr).toBe('main one 0');
});

describe('memory', () => {
  test('a read past a block, or of a small block among hundreds, gives no fault', async () => {
    const result = await run(`
      var blocks: [300]*volatile u8 = undefined;
      for (&blocks) |*block| block.* = try std.heap.page_allocator.create(u8);
      std.heap.page_allocator.destroy(@as(*u8, @volatileCast(blocks[299])));
      _ = blocks[299].*;
      _ = @as([*]volatile u8, @ptrCast(blocks[0]))[8000];`);
    expect(result).toMatchObject({ status: 'exited', exitCode: 0 });
  });

  test('a pointer outside the memory traps', async () => {
    const result = await run(
      'var address: usize = 0xaaaaaaaa; _ = &address; @as(*volatile u8, @ptrFromInt(address)).* = 1;',
    );
    expect(result).toMatchObject({ status: 'trap', message: expect.stringContaining('pointer') });
  });

  test('an allocation past the limit ends the run', async () => {
    const result = await run('_ = try std.heap.page_allocator.alloc(u8, 300 << 20);');
    expect(result.status).toBe('memory_limit');
  });

  test('an allocation above 2 GiB fails at once at 32 bits', async () => {
    const { stderr } = await run(`
      print("{any}\\n", .{init.gpa.alloc(u8, 2100 << 20)});
      print("{any}\\n", .{init.arena.allocator().alloc(u8, 2100 << 20)});
      _ = try init.arena.allocator().create(u8);
      _ = try init.arena.allocator().alloc(u8, 2100 << 20);`);
    expect(stderr).toMatch(/^error.OutOfMemory\nerror.OutOfMemory\npanic: /);
  });

  test('the server recurses 100,000 deep, and explains an overflow', async () => {
    const result = await run('print("{d}\\n", .{sum(100_000)}); _ = sum(100_000_000);', {}, RECURSE);
    expect(result.stderr).toMatch(/^5000050000\n/);
    expect(result).toMatchObject({ status: 'trap', message: expect.stringContaining('Stack overflow') });
  });
});

describe('files', () => {
  test('fill the disk and the descriptor table as they would natively', async () => {
    const { stderr } = await run(`
      const file = try cwd.createFile(io, "/tmp/big", .{});
      const block: [4096]u8 = @splat(0);
      while (file.writeStreamingAll(io, &block)) {} else |err| print("{t} ", .{err});
      while (cwd.openFile(io, "/work/main.zig", .{})) |_| {} else |err| print("{t}", .{err});`);
    expect(stderr).toBe('NoSpaceLeft ProcessFdQuotaExceeded');
  });

  test('are listed by name, then in the order made, and need UTF-8 names', async () => {
    const { stderr } = await run(
      `try cwd.writeFile(io, .{ .sub_path = "a", .data = "" });
      var it = (try cwd.openDir(io, ".", .{ .iterate = true })).iterate();
      while (try it.next(io)) |entry| print("{s} ", .{entry.name});
      print("{any}", .{cwd.writeFile(io, .{ .sub_path = "\\xff", .data = "" })});`,
      { files: { z: '', b: '' } },
    );
    expect(stderr).toBe('b main.zig z a error.BadPathName');
  });

  test('have no permissions, and lie in /work', async () => {
    const { stderr } = await run(`
      var path: [16]u8 = undefined;
      print("{s}\\n", .{path[0..try std.process.currentPath(io, &path)]});
      try (try cwd.openFile(io, "main.zig", .{})).setPermissions(io, @enumFromInt(0));
      try cwd.writeFile(io, .{ .sub_path = "main.zig", .data = "still writable" });`);
    expect(stderr).toBe('/work\n');
  });

  test('under libc, / is the working directory, but for /tmp and /dev', { timeout: 600_000 }, async () => {
    const { stderr } = await run(
      `for ([_][*:0]const u8{ "/main.zig", "/work/main.zig", "/dev/null" }) |path| print("{} ", .{std.c.fopen(path, "r") != null});
      _ = std.c.fopen("tmp/new", "w");
      print("{}", .{std.c.fopen("/tmp/new", "r") != null});`,
      { libc: true },
    );
    expect(stderr).toBe('true false true true');
  });
});
