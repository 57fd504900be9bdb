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

  test('keeps a program at 32 bits, and says so only if 64 were due', async () => {
    const run = (settings) => zigpen.run({ ...settings, libc: true, source: PRINTS_WIDTH });
    expect(await run({ usize: 64 })).toMatchObject({ usize: 32, stderr: '32', notices: [NARROW] });
    expect(await run({})).toMatchObject({ usize: 32, notices: [] });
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
