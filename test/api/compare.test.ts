import { expect, test } from 'vitest';
import { ECHO, FAILING, printing } from '../support/programs.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

async function differs(...sources: string[]) {
  const { rows } = await server.client.compare({ variants: sources.map((source) => ({ name: '', source })) });
  expect(rows.map(({ input }) => input)).toEqual(['default']);
  return rows[0]!;
}

test('runs every variant on every input, in order', async () => {
  const { rows } = await server.client.compare({
    variants: [
      { name: 'echo', source: ECHO },
      { name: 'silent', source: printing('') },
    ],
    inputs: [{ name: 'nothing' }, { name: 'text', stdin: 'hi' }, { name: 'argument', args: ['a'] }],
  });
  expect(
    rows.map(({ input, results, differs }) => [input, results.map(({ stdout }) => stdout), differs]),
  ).toEqual([
    ['nothing', ['', ''], []],
    ['text', ['hi', ''], ['stdout']],
    ['argument', ['', ''], ['exitCode', 'stderr']],
  ]);
});

test('a variant that does not compile leaves the others their results', async () => {
  const row = await differs(FAILING, 'pub fn main() void { nope(); }');
  expect(row.results.map(({ status }) => status)).toEqual(['error', 'compile_error']);
  expect(row.differs).toEqual(expect.arrayContaining(['status', 'error', 'errorReturnTrace', 'diagnostics']));
});

test('the addresses that Zig prints, timings and sizes are no difference', async () => {
  const leaking = (kept: number) => `pub fn main(init: @import("std").process.Init) !void {
    _ = try init.arena.allocator().alloc(u8, ${kept});
    _ = try init.gpa.alloc(u8, 3000);
}`;
  const row = await differs(leaking(1), leaking(5_000_000));
  expect(row.results[0]!.stderr).not.toBe(row.results[1]!.stderr);
  expect(row.differs).toEqual([]);
});

test('a number that the program prints in hexadecimal is one', async () => {
  expect((await differs(printing('sum: 0x1f in all'), printing('sum: 0x2f in all'))).differs).toEqual([
    'stderr',
  ]);
});

test('so are bytes that decode to the same replacement character', async () => {
  const [a, b] = ['\\xfe', '\\xff'].map((byte) => printing('?').replace('?', byte));
  expect((await differs(a!, b!)).differs).toEqual(['stderr']);
});

test('floods are cut once the reply is large, and say so', async () => {
  const source = 'pub fn main() void { while (true) @import("std").debug.print("{s}", .{"flood" ** 2000}); }';
  const inputs = Array.from({ length: 10 }, () => ({ name: '', timeoutMs: 30_000 }));
  const { rows } = await server.client.compare({
    variants: [
      { name: 'A', source },
      { name: 'B', source },
    ],
    inputs,
  });
  expect(rows[0]!.results[0]!.stderr).toHaveLength(2 ** 20);
  expect(rows[9]!.results[0]).toMatchObject({
    status: 'output_limit',
    notices: [expect.stringContaining('Output was cut')],
  });
  expect(rows[9]!.results[0]!.stderr).toHaveLength(4096);
});
