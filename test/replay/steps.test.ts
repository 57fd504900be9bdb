import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import type { Input, Program } from '../../common/schema/program.ts';
import type { ReplayStep, StepRange } from '../../common/schema/replay.ts';
import { RELEASES } from '../../releases/table.ts';
import { useEngine } from '../support/engine.ts';

const zig = useEngine();
const control = fs.readFileSync(path.join(import.meta.dirname, 'programs/control.zig'), 'utf8');

async function replay(program: Program, range: StepRange = {}, input: Input = { timeoutMs: 30_000 }) {
  const { wasm, diagnostics } = await zig.engine.compile({ ...program, values: true });
  expect(diagnostics).toEqual([]);
  const { replayed, ...result } = await zig.engine.execute(wasm!, input, { replay: range });
  expect(replayed, result.message ?? '').toBeDefined();
  return { result, ...replayed! };
}

const listed = ({ variables }: ReplayStep): string =>
  variables.map(({ name, value }) => `${name} = ${value}`).join('; ');

const TARGETS: Program[] = [
  ...RELEASES.map(({ id }) => ({ zig: id, flow: true })),
  { zig: '0.16', usize: 32 },
];

test.for(TARGETS)('the steps are those that the language prescribes, on %j', async (target) => {
  const { steps, total, result } = await replay({ ...target, source: control }, { count: 1000 });
  expect([result.exitCode, result.notices, steps.length]).toEqual([0, [], total]);
  const marks = control
    .split('\n')
    .flatMap((text, index) => (/^\/\/( \d+)+$/.test(text) ? { line: index + 1, text } : []));
  const found = marks.map(({ line }, index) => {
    const own = steps.filter((step) => step.line > line && step.line < (marks[index + 1]?.line ?? Infinity));
    return `${line}: // ${own.map((step) => step.line - line).join(' ')}`;
  });
  expect(found).toEqual(marks.map(({ line, text }) => `${line}: ${text}`));
  expect(steps.slice(0, 7).map((step) => `${step.depth} ${step.function} ${listed(step)}`)).toEqual([
    '0 test.while ',
    '0 test.while i = 0',
    '0 test.while i = 0',
    '1 note n = 0',
    '0 test.while i = 0',
    '0 test.while i = 1',
    '0 test.while i = 1',
  ]);
  expect(steps.filter((step) => step.function === 'double').map(({ depth }) => depth)).toEqual([1, 1, 1, 1]);
});

test('a replay is of the run that gave the result, with its clock, random bytes and files', async () => {
  const source = `const std = @import("std");
pub fn main(init: std.process.Init) !void {
    var seed: u64 = 0;
    init.io.random(std.mem.asBytes(&seed));
    const now: i64 = @intCast(std.Io.Clock.real.now(init.io).nanoseconds);
    std.debug.print("seed = {d}; now = {d}", .{ seed, now });
}`;
  const { result, steps, total } = await replay({ zig: '0.16', source }, { from: -1 });
  expect([total, steps.map(({ index }) => index)]).toEqual([4, [3]]);
  expect(listed(steps[0]!)).toContain(result.stderr);
});

test('a run that timed out has its first steps, also where it hangs in the library', async () => {
  const source = `const std = @import("std");
pub fn main(init: std.process.Init) !void {
    var turns: u64 = 0;
    if (init.environ_map.get("SLEEP") != null) try init.io.sleep(.fromSeconds(100), .awake);
    while (true) {
        turns += 1;
    }
}`;
  const spinning = await replay({ zig: '0.16', source }, { from: -1 }, { timeoutMs: 1000 });
  expect([spinning.result.status, spinning.total]).toEqual(['timeout', 1_000_000]);
  expect(listed(spinning.steps[0]!)).toContain('turns = 499998');
  expect(spinning.result.notices).toEqual(['Only the first 1,000,000 steps of this run can be replayed.']);
  const sleeping = await replay({ zig: '0.16', source }, {}, { timeoutMs: 500, env: { SLEEP: '1' } });
  expect(sleeping.steps.map(({ line }) => line)).toEqual([3, 4]);
});

test.for([
  [{ optimize: 'ReleaseSafe', source: 'pub fn main() void {}' }, /needs a Debug build/],
  [
    {
      source:
        'fn f() void {}\npub fn main() !void { (try @import("std").Thread.spawn(.{}, f, .{})).join(); }',
    },
    /threads cannot be replayed/,
  ],
] as const)('%j has no steps, and says why', async ([program, notice]) => {
  const { result, total } = await replay({ zig: '0.16', ...program });
  expect([result.exitCode, total]).toEqual([0, 0]);
  expect(result.notices).toContainEqual(expect.stringMatching(notice));
});
