import fs from 'node:fs';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createEngine } from '../../server/engine/create-engine.ts';
import { loadCases, splitRequest } from '../conformance/support/cases.ts';
import { useEngine } from '../support/engine.ts';
import { printing, slowCompile } from '../support/programs.ts';
import { withMain } from '../support/zig.ts';
import { busyCompilers, isAlive, named } from '../support/processes.mjs';

beforeEach(({ skip }) =>
  skip(process.platform !== 'linux' || process.arch !== 'x64', 'Compilers stay resident only on Linux x64.'),
);

const launchers = () => named('launcher').filter(({ command }) => command[1] === 'resident');

describe('between programs', () => {
  const zigpen = useEngine();

  test("nothing of one client's program shows in the next one's artifact, diagnostics or result", async () => {
    const spy = withMain(
      `for (1..@intFromError(error.Last) + 1) |n| std.debug.print("{t} ", .{@errorFromInt(@as(u16, @intCast(n)))});`,
    );
    const comptimeSpy = withMain('comptime { for (1..1000) |n| @compileLog(@errorFromInt(n)); }');
    const observe = async () => [
      await zigpen.engine.compile({ source: spy }),
      await zigpen.run({ source: spy }).then(({ stderr }) => stderr),
      await zigpen.engine.check({ source: comptimeSpy }),
    ];
    const before = await observe();
    const residents = launchers().map(({ pid }) => pid);
    expect(residents).toHaveLength(2);

    const source = withMain(
      'std.debug.print("MarkerText {t}", .{marker_function()});',
      'fn marker_function() anyerror { return @import("marker.zig").value; }',
    );
    const marked = { source, files: { 'marker.zig': 'pub const value = error.MarkerError;' } };
    expect((await zigpen.run(marked)).stderr).toBe('MarkerText MarkerError');
    expect((await zigpen.engine.check({ ...marked, source: `${source} const MarkerFault = ;` })).ok).toBe(
      false,
    );

    const after = await observe();
    expect(after).toEqual(before);
    expect(after[1]).toMatch(/Last $/);
    expect(launchers().map(({ pid }) => pid)).toEqual(residents);
    expect((await zigpen.engine.check({ source })).diagnostics[0]!.message).toContain('FileNotFound');
  });
});

describe('against a fresh compiler', () => {
  const [resident, fresh] = [useEngine(), useEngine({ isOneShot: true })];
  // The conformance suite holds the resident path against native Zig; this holds the other to it.
  const sample = loadCases().filter(({ name }, index) => name.includes('compile-error') || index % 6 === 0);

  test.each(['x: u32,\nTESTS', 'TESTS\n@"x": struct {}', 'comptime x: u8 = 1,\nTESTS'])(
    'a root with fields runs its own tests: %j',
    async (source) => {
      const { tests } = await resident.run({ source: source.replace('TESTS', 'test "a" {} test "b" {}') });
      expect(tests.map(({ name }) => name)).toEqual(['main.test.a', 'main.test.b']);
    },
  );

  test.each(sample)('$name gives the same result', async ({ request }) => {
    const { program, input } = splitRequest(request);
    const [a, b] = await Promise.all(
      [resident, fresh].map(async ({ run }) => {
        const { timings, artifactBytes, ...result } = await run(program, { ...input, timeoutMs: 30_000 });
        return JSON.stringify(result, null, 1).replace(/address 0x\w+|__(struct|enum|union|anon)_\d+/g, '');
      }),
    );
    expect(a).toBe(b);
  });
});

describe.each(['0.16', '0.17'])('with unusual settings on %s', (zig) => {
  const [resident, fresh] = [useEngine(), useEngine({ isOneShot: true })];
  const source = withMain('try @import("part").f(@import("build_options").n);');
  const program = (n: number, part: string, root = source) => ({
    zig,
    source: root,
    files: { 'lib/part.zig': part },
    modules: { part: 'lib/part.zig' },
    options: { n },
  });
  const failing =
    'x: u8,\npub fn f(n: u8) !void { @import("std").debug.print("{d}", .{n}); return error.Late; }';

  test('the third compile starts a resident, which answers as a fresh compiler does', async () => {
    const before = launchers().length;
    for (const n of [1, 2, 3]) {
      expect(launchers()).toHaveLength(before);
      await resident.engine.compile(program(n, 'pub fn f(_: u8) !void { return error.Early; }'));
    }
    expect(launchers()).toHaveLength(before + 1);

    for (const each of [
      program(4, failing),
      program(256, failing),
      program(5, 'pub fn f('),
      program(6, failing, `${source}comptime { _ = @import("lib/part.zig"); }`),
    ]) {
      const [a, b] = await Promise.all([resident, fresh].map(({ run }) => run(each)));
      expect([a.stderr, a.diagnostics]).toEqual([b.stderr, b.diagnostics]);
    }
  }, 300_000);
});

describe('one that fails', () => {
  const zigpen = useEngine({ compileTimeoutMs: 60_000 });
  const answers = async (text: string) =>
    expect((await zigpen.run({ source: printing(text) })).stderr).toBe(text);

  test.each([
    ['is killed while idle', () => named('zig').map(({ pid }) => pid), 'SIGKILL'],
    ['loses its launcher', () => launchers().map(({ pid }) => pid), 'SIGKILL'],
  ] as const)('is replaced when it %s, and the request is answered', async (_name, victims, signal) => {
    await answers('warm');
    const pids = await vi.waitFor(() => (expect(victims()).not.toEqual([]), victims()), 30_000);
    for (const pid of pids) process.kill(pid, signal);
    await answers('during');
    await answers('after');
    await vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), 30_000);
    expect(launchers()).toHaveLength(1);
  });

  test('is replaced when it hangs, and the request is answered', async () => {
    await answers('warm');
    const [{ pid }] = launchers();
    const source = `${fs.readlinkSync(`/proc/${pid}/cwd`)}/main.zig`;
    process.kill(pid, 'SIGSTOP');
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const answered = answers('during');
    await vi.waitFor(() => expect(fs.existsSync(source)).toBe(true), 30_000);
    // A quarter of the time limit, then the grace that a launcher has to report a kill.
    vi.advanceTimersByTime(15_000 + 2000);
    await answered;
    await answers('after');
    expect(isAlive(pid)).toBe(false);
    expect(launchers()).toHaveLength(1);
  });

  test('is replaced when it crashes mid-compile, and the request is answered', async () => {
    await answers('warm');
    const compiled = zigpen.engine.compile({ source: slowCompile('crash', 0.3) });
    const victim = await vi.waitFor(() => busyCompilers()[0]!.pid, { timeout: 30_000, interval: 5 });
    process.kill(victim, 'SIGKILL');
    expect((await compiled).ok).toBe(true);
  });
});

describe('a compiler that was started ahead of need', () => {
  const zigpen = useEngine();

  test.each([
    ['0.16', 'a resident and its fork', 2],
    ['0.13', 'a spare', 1],
  ])('on %s, %s, gives the same artifact, and is replaced if it dies', async (zig, _what, count) => {
    const waiting = () =>
      named('zig').filter(({ command }) => command[0].includes('0.13') === (zig === '0.13'));
    const compile = async (text: string) =>
      (await zigpen.engine.compile({ source: printing(text), zig })).wasm;
    const first = await compile('same');
    await compile('other');
    await expect.poll(waiting).toHaveLength(count);
    const ahead = waiting().at(-1)!.pid;
    expect(await compile('same')).toEqual(first);
    await expect.poll(() => isAlive(ahead)).toBe(false);

    await expect.poll(waiting).toHaveLength(count);
    process.kill(waiting().at(-1)!.pid, 'SIGKILL');
    expect((await zigpen.engine.execute((await compile('after'))!, {})).stderr).toBe('after');
  });
});

test('a program that crashes a spare and a fresh compiler too is not blamed for it', async () => {
  const engine = await createEngine({ mirrors: [] });
  onTestFinished(engine.close);
  await engine.check({ source: printing('warm'), zig: '0.13' });
  const source = `const x = ${'('.repeat(200_000)}1${')'.repeat(200_000)};`;
  expect(await engine.check({ source, zig: '0.13' })).toMatchObject({
    outcome: 'transient',
    diagnostics: [{ message: expect.stringContaining('The compiler crashed') }],
  });
});
