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

describe('what does not compile has a hint', () => {
  test.for([
    ['a u64 index', 'var i: u64 = 0; i += 1; _ = "abc"[i];'],
    ['a 64-bit atomic', 'var n: std.atomic.Value(u64) = .init(0); _ = n.fetchAdd(1, .monotonic);'],
    ['a thread', '(try std.Thread.spawn(.{}, std.debug.assert, .{true})).join();'],
    ['args.iterate()', '_ = init.minimal.args.iterate();'],
  ])('%s', async ([, body]) => {
    const { status, diagnostics } = await run(body);
    expect(status).toBe('compile_error');
    expect(diagnostics[0].hint).toBeTruthy();
  });
});

describe('what else does not compile', { timeout: 600_000 }, () => {
  test.for<[string, string, Program, RegExp]>([
    ['Thread.yield', 'try std.Thread.yield();', {}, /libc/],
    ['x86 assembly', 'asm volatile ("cpuid");', {}, /invalid instruction/],
    ['setjmp.h', '', { files: { 'a.c': '#include <setjmp.h>\n' } }, /Setjmp/],
    ['signal.h', '', { files: { 'a.c': '#include <signal.h>\n' } }, /signal/],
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

test('a trace has no return addresses and no instance numbers', async () => {
  const { stderr, stackTrace } = await run(
    'stop(u8);',
    {},
    'fn stop(comptime _: type) void { std.debug.panicExtra(@returnAddress(), "{d}", .{@returnAddress()}); }',
  );
  expect(stderr).toMatch(/^panic: 0\n/);
  expect(stackTrace.find(({ file }) => file === 'main.zig')?.function).toBe('stop');
});

test('the target is wasm32-wasi', async () => {
  const { stderr, panic } = await run(`
    print("{t} {t} {d} {d} {d}\\n", .{ @import("builtin").cpu.arch, @import("builtin").os.tag, @sizeOf(usize), @sizeOf([]u8), @bitSizeOf(c_long) });
    var total: usize = 4_294_967_295;
    total += 1;`);
  expect(stderr).toMatch(/^wasm32 wasi 4 8 32\npanic: /);
  expect(panic).toBe('integer overflow');
});

test('tasks run at once, and what needs a kernel returns an error', async () => {
  const { stderr } = await run(
    `var future = io.async(task, .{});
    print("after async\\n", .{});
    future.await(io);
    show(io.concurrent(task, .{}));
    show(std.process.spawn(io, .{ .argv = &.{"true"} }));
    show(cwd.realPathFileAlloc(io, ".", init.arena.allocator()));
    show((try cwd.openFile(io, "main.zig", .{})).lock(io, .shared));
    show((try std.Io.net.IpAddress.parse("127.0.0.1", 0)).listen(io, .{}));`,
    {},
    `fn task() void { print("task\\n", .{}); }
    fn show(result: anytype) void { if (result) |_| print("ok\\n", .{}) else |err| print("{t}\\n", .{err}); }`,
  );
  expect(stderr.trim().split('\n')).toEqual([
    'task',
    'after async',
    'ConcurrencyUnavailable',
    'OperationUnsupported',
    'OperationUnsupported',
    'FileLocksUnsupported',
    'NetworkDown',
  ]);
});

test('waiting on an empty queue panics', async () => {
  const { status } = await run('var queue: std.Io.Queue(u8) = .init(&.{}); _ = try queue.getOne(io);');
  expect(status).toBe('panic');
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
  test('near null, freed pages and constants give no fault', async () => {
    const result = await run(`
      var address: usize = 8;
      _ = &address;
      _ = @as(*volatile u8, @ptrFromInt(address)).*;
      const page = try std.heap.page_allocator.alloc(u8, 4096);
      std.heap.page_allocator.free(page);
      _ = @as(*volatile u8, &page[0]).*;
      @as(*volatile u8, @constCast(&"constant"[0])).* = 'k';`);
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

  test('an allocation above 2 GiB fails at once', async () => {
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

  test('are opened through a link even when asked not to', async () => {
    const result = await run(`
      try cwd.symLink(io, "main.zig", "link", .{});
      _ = try cwd.openFile(io, "link", .{ .follow_symlinks = false });`);
    expect(result).toMatchObject({ status: 'exited', exitCode: 0 });
  });

  test('have no permissions, and no path to the working directory', async () => {
    const { stderr } = await run(`
      var path: [16]u8 = undefined;
      print("{s}\\n", .{path[0..try std.process.currentPath(io, &path)]});
      try (try cwd.openFile(io, "main.zig", .{})).setPermissions(io, @enumFromInt(0));
      try cwd.writeFile(io, .{ .sub_path = "main.zig", .data = "still writable" });`);
    expect(stderr).toBe('.\n');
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
