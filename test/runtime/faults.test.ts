// What a fault says beyond native Zig. The conformance suite holds the rest.
import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { ownFrames, withInit, withMain } from '../support/zig.ts';

const zigpen = useEngine();

const NEAR_NULL =
  'var address: usize = 24;\n_ = &address;\nconst pointer: *volatile u8 = @ptrFromInt(address);';
const FREED = withMain(
  'const bytes = try std.heap.page_allocator.alloc(u8, 100);\nrelease(bytes);\nstd.mem.doNotOptimizeAway(bytes[1]);',
  'fn release(bytes: []u8) void { std.heap.page_allocator.free(bytes); }',
);

describe.for([32, 64])('with a usize of %i bits', (usize) => {
  test.for([
    ['read memory at or near null', `${NEAR_NULL}\n_ = pointer.*;`],
    ['wrote to memory at or near null', `${NEAR_NULL}\npointer.* = 1;`],
    ['wrote to a constant', '@memset(@as([]u8, @constCast("a constant")), 0);'],
    ['leads outside its memory', 'var pointer: *volatile u8 = undefined;\n_ = &pointer;\npointer.* = 1;'],
  ])('a program is told that it %s', async ([sentence, body]) => {
    const result = await zigpen.run({ usize, source: withMain(body) });
    expect(result).toMatchObject({
      status: 'trap',
      exitCode: 134,
      message: expect.stringContaining(sentence),
    });
    expect(result.stderr).toMatch(/^Segmentation fault/);
    expect(result.stackTrace[0]).toMatchObject({ file: 'main.zig', line: 2 + body.split('\n').length });
    expect(result.freeTrace).toBeUndefined();
  });

  test('a fault in freed memory shows where it was freed', async () => {
    const { message, freeTrace } = await zigpen.run({ usize, source: FREED });
    expect(message).toContain('read memory that was freed at main.zig:7:60 in release');
    expect(ownFrames(freeTrace)).toEqual(['release main.zig:7:60', 'main main.zig:4:8']);
  });
});

test('of two frees of one page, the later is shown', async () => {
  const source = withMain(`const pages = std.heap.page_allocator;
const first = try pages.alloc(u8, 8 << 20);
pages.free(first);
const second = try pages.alloc(u8, 8 << 20);
std.debug.assert(first.ptr == second.ptr);
pages.free(second);
first[0] = 1;`);
  expect((await zigpen.run({ usize: 64, source })).message).toContain('freed at main.zig:8:11');
});

test('a stale pointer still faults after other allocations', async () => {
  const source = withInit(`const stale = try init.gpa.create([1000]u8);
init.gpa.destroy(stale);
for (0..10) |_| init.gpa.destroy(try init.gpa.create([1000]u8));
_ = try init.gpa.create([1000]u8);
stale[0] = 1;`);
  expect((await zigpen.run({ usize: 64, source })).message).toContain('freed at main.zig:4:17');
});

test('a release build checks nothing', async () => {
  const result = await zigpen.run({
    optimize: 'ReleaseSafe',
    source: withMain(`${NEAR_NULL}\n_ = pointer.*;`),
  });
  expect(result).toMatchObject({ status: 'exited', exitCode: 0 });
});
