import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { withMain } from '../support/zig.ts';

const zigpen = useEngine();

const PRINTS_WIDTH = withMain('std.debug.print("{d}", .{@bitSizeOf(usize)});');

test.for([
  [{}, 32],
  [{ zig: '0.16' }, 64],
  [{ usize: 64 }, 64],
  [{ zig: '0.16', usize: 32 }, 32],
])('%j gives a usize of the right width, and no notice', async ([settings, usize]) => {
  const result = await zigpen.run({ ...settings, source: PRINTS_WIDTH });
  expect(result).toMatchObject({ usize, stderr: `${usize}`, notices: [] });
});

const ONLY_WIDE = withMain('var i: u64 = 0; i += 1; _ = "abc"[i];');

test('a program that names no width gets 64 bits only if that makes it compile', async () => {
  const { check } = zigpen.engine;
  expect(await check({ source: ONLY_WIDE })).toMatchObject({ ok: true, usize: 64 });
  expect(await check({ source: ONLY_WIDE, usize: 32 })).toMatchObject({ ok: false, usize: 32 });
  expect(await check({ source: withMain('_ = @as(usize, true);') })).toMatchObject({ ok: false, usize: 32 });
});

test('a switch on the system gets a notice', async () => {
  const source = withMain('switch (@import("builtin").os.tag) { .linux => {}, else => {} }');
  expect((await zigpen.engine.check({ source })).notices).toEqual([expect.stringContaining('`.wasi`')]);
});

test('@shrExact of a constant is still known at compile time', async () => {
  const shifting = (value: number) => ({
    source: withMain(
      `const n: u8 = ${value}; const a: [@shrExact(n, 1)]u8 = undefined; const b = @shrExact(n, 1); _ = .{ a, [b]u8 };`,
    ),
  });
  expect(await zigpen.run(shifting(6))).toMatchObject({ exitCode: 0 });
  const inexact = await zigpen.run({ source: withMain('const n: u8 = 7; _ = @shrExact(n, 1);') });
  expect(inexact.diagnostics[0].message).toContain('shifted out');
});

test('signatures have the native sizes', async () => {
  const source =
    'fn find() ?*u8 { return null; }\nfn read() anyerror![]u8 { return error.No; }\npub fn main() void {}';
  const { functions } = await zigpen.engine.inspect({ source, usize: 64 });
  expect(functions.map(({ returnSize }) => returnSize)).toEqual([8, 24, 0]);
});

test('a file that ends in a field can still use @returnAddress', async () => {
  const files = { 'Pair.zig': 'pub fn caller() usize { return @returnAddress(); }\nfirst: u8' };
  const result = await zigpen.run({ source: withMain('_ = @import("Pair.zig").caller();'), files });
  expect(result).toMatchObject({ status: 'exited', exitCode: 0 });
});

// The first of these may have to build libc.
describe('libc', { timeout: 600_000 }, () => {
  const NARROW = expect.stringContaining('`usize` has 32 bits');
  const LINKED = expect.stringContaining('libc was linked');

  test('has the width that is named, and else 32 bits, with a notice if 64 were due', async () => {
    const run = (settings) => zigpen.run({ ...settings, libc: true, source: PRINTS_WIDTH });
    expect(await run({ usize: 64 })).toMatchObject({ usize: 64, stderr: '64', notices: [] });
    expect(await run({ zig: '0.16' })).toMatchObject({ usize: 32, stderr: '32', notices: [NARROW] });
    expect(await run({ zig: '0.16', usize: 32 })).toMatchObject({ usize: 32, notices: [] });
    expect(await run({})).toMatchObject({ usize: 32, notices: [] });
  });

  test('a program or a project that compiles only at 64 bits gets them', async () => {
    const build = `const std = @import("std");
pub fn build(b: *std.Build) void {
    const root = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = b.graph.host, .link_libc = true });
    b.step("run", "").dependOn(&b.addRunArtifact(b.addExecutable(.{ .name = "app", .root_module = root })).step);
}`;
    const wide = { exitCode: 0, usize: 64, notices: [] };
    expect(await zigpen.run({ zig: '0.16', libc: true, source: ONLY_WIDE })).toMatchObject(wide);
    expect(
      await zigpen.run({ zig: '0.16', files: { 'build.zig': build, 'app.zig': ONLY_WIDE } }),
    ).toMatchObject(wide);
  });

  test('a call that cannot be adapted to the definition names the function', async () => {
    const source = withMain('_ = printf("%d", 3);', 'extern "c" fn printf([*:0]const u8, c_int) c_int;');
    const { status, message, stackTrace } = await zigpen.run({ source, libc: true, usize: 64 });
    expect([status, stackTrace[0].function]).toEqual(['trap', 'main']);
    expect(message).toMatch(/^`printf` is declared with other parameters/);
  });

  test('a longjmp to a function that has returned is explained', async () => {
    const c =
      '#include <setjmp.h>\njmp_buf to;\nvoid mark(void) { setjmp(to); }\nvoid jump(void) { longjmp(to, 1); }';
    const source = withMain('mark(); jump();', 'extern fn mark() void; extern fn jump() void;');
    const { status, message } = await zigpen.run({ source, files: { 'jump.c': c } });
    expect([status, message]).toEqual(['trap', expect.stringContaining('`longjmp`')]);
  });

  test.for([
    withMain('std.heap.c_allocator.destroy(try std.heap.c_allocator.create(u8));'),
    withMain('std.c.free(std.c.malloc(1));'),
    withMain('std.debug.assert(abs(-3) == 3);', 'extern "c" fn abs(c_int) c_int;'),
  ])('is linked when the compiler asks for it, unless it was refused', async (source) => {
    expect(await zigpen.run({ source, zig: '0.16' })).toMatchObject({
      exitCode: 0,
      notices: [LINKED, NARROW],
    });
    expect(await zigpen.engine.check({ source })).toMatchObject({ ok: true, notices: [LINKED] });
    expect((await zigpen.engine.check({ source, libc: false })).ok).toBe(false);
  });
});
