// What is a finding is decided by the host, so one release is enough.
import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { withInit } from '../support/zig.ts';
import { plantedIn, readProgram } from './planted.ts';

const server = useServer();

test('awkward code has only its planted findings, and only fixes that help', async () => {
  const source = readProgram('awkward.zig');
  const { findings, complete } = await server.client.inject({ source });
  const found = findings
    .toSorted((a, b) => a.line - b.line)
    .map(({ line, outcome, fix }) => `${line} ${outcome}${fix ? `: ${fix.edits[0]!.text.trim()}` : ''}`);
  expect([found, complete]).toEqual([plantedIn(source), true]);
});

const sleep = (ms: number) => `try init.io.sleep(.fromMilliseconds(${ms}), .awake)`;

test('a run that is slow after a failure has not hung', async () => {
  const source = withInit(`_ = init.arena.allocator().create(u8) catch ${sleep(2200)};`);
  const { points } = await server.client.inject({ source, kinds: ['call'] });
  expect(points[0]).toMatchObject({ error: 'OutOfMemory', outcome: 'handled' });
});

test('nor has one whose ordinary run takes most of the time limit', async () => {
  const source = withInit(`${sleep(400)}; _ = init.arena.allocator().create(u8) catch ${sleep(1000)};`);
  const reply = await server.client.inject({ source, kinds: ['allocation'], timeoutMs: 1200 });
  expect(reply).toMatchObject({ findings: [], complete: false, untried: 2 });
  expect(reply.notices).toEqual([expect.stringMatching(/^2 points reached the run's time limit/)]);
});

test('a tree that is never freed is no leak, however many stacks built it', async () => {
  const source = `const std = @import("std");
fn grow(depth: u8) void {
    _ = std.heap.smp_allocator.create(u8) catch unreachable;
    if (depth > 0) grow(depth - 1);
    if (depth > 0) grow(depth - 1);
}
pub fn main() !void {
    grow(11);
    _ = try std.fmt.parseInt(u8, "1", 10);
}`;
  const reply = await server.client.inject({ source, kinds: ['call'] });
  expect(reply).toMatchObject({ findings: [], complete: true, points: { length: 2 } });
});

test("a stored failure at the caller of an inline function's caller still fails", async () => {
  const source = `const std = @import("std");
fn fill() !void {
    var list: std.ArrayList(u8) = .empty;
    try list.appendNTimes(std.heap.page_allocator, 0, 9);
}
pub fn main() !void {
    try fill();
}`;
  const fail = {
    kind: 'allocation',
    file: 'main.zig',
    line: 7,
    column: 13,
    occurrence: 1,
    error: null,
  } as const;
  expect(await server.client.run({ source, fail })).toMatchObject({ error: 'OutOfMemory', notices: [] });
});
