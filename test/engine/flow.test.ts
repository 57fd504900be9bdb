import { expect, test } from 'vitest';
import type { Input, Program } from '../../common/schema/program.ts';
import { useEngine } from '../support/engine.ts';
import { place, withMain } from '../support/zig.ts';

const zigpen = useEngine();

/** Each event as "what ×count path → handler", with positions in main.zig as line:column. */
async function flowOf(program: Program, input?: Input) {
  const result = await zigpen.run({ ...program, flow: true }, input);
  const short = (frame: Parameters<typeof place>[0]) => place(frame).replace('main.zig:', '');
  const events = result.flow?.map(({ error, count, path, handledAt }) =>
    [error ?? 'null', `×${count}`, ...path.map(short), '→', short(handledAt)].join(' '),
  );
  return { ...result, events };
}

const FAILURES = `fn inner() !u8 {
    return error.Inner;
}
fn outer() !u8 {
    return try inner();
}
fn other() !u8 {
    return error.Other;
}
fn nothing() ?u8 {
    return null;
}
`;
/** `body` starts on line 14. */
const using = (body: string) => ({ source: `${FAILURES}pub fn main() !void {\n${body}\n}\n` });

test('an error shows its origin, each try and its handler; a null only its handler', async () => {
  const { flow } = await flowOf(using('    _ = outer() catch 0;\n    _ = nothing() orelse 0;'));
  const origin = {
    file: 'main.zig',
    line: 2,
    column: 5,
    function: 'inner',
    sourceLine: '    return error.Inner;',
  };
  expect(flow).toEqual([
    {
      kind: 'error',
      error: 'Inner',
      origin,
      path: [
        origin,
        { file: 'main.zig', line: 5, column: 12, function: 'outer', sourceLine: '    return try inner();' },
      ],
      handledAt: {
        file: 'main.zig',
        line: 14,
        column: 17,
        function: 'main',
        sourceLine: '    _ = outer() catch 0;',
      },
      count: 1,
    },
    {
      kind: 'null',
      error: null,
      origin: null,
      path: [],
      handledAt: {
        file: 'main.zig',
        line: 15,
        column: 19,
        function: 'main',
        sourceLine: '    _ = nothing() orelse 0;',
      },
      count: 1,
    },
  ]);
});

test.each([
  ['if (other()) |_| {} else |err| if (err != error.Other) return err;', ['Other ×1 8:5 → 14:21']],
  ['if (other()) |_| {} else |_| {}', ['Other ×1 8:5 → 14:21']],
  // Zig itself drops the trace of a loop's condition.
  ['while (other()) |_| {} else |_| {}', ['Other ×1 → 14:24']],
  ['_ = other() catch { @branchHint(.cold); return; };', ['Other ×1 8:5 → 14:13']],
  ['if (nothing()) |_| {}', ['null ×1 → 14:1']],
  ['if (nothing()) |_| return error.No;', ['null ×1 → 14:1']],
  ['if (nothing()) |_| {} else return;', ['null ×1 → 14:1']],
  ['if (@as(?u8, 1)) |_| if (nothing()) |_| return;', ['null ×1 → 14:22']],
  ['if (nothing()) |n| for (0..n) |_| return;', ['null ×1 → 14:1']],
  ['if (other() catch 0 == 1) unreachable;', ['Other ×1 8:5 → 14:13']],
  ['_ = @as(?[]const u8, null) orelse\n\\\\text\n;', ['null ×1 → 14:28']],
  ['_ = @as(anyerror!u8, 1) catch 0; _ = @as(?u8, 1) orelse 0;', []],
  [
    '_ = other() catch { _ = outer() catch 0; return; };',
    ['Other ×1 8:5 → 14:13', 'Inner ×1 2:5 5:12 → 14:33'],
  ],
  ['_ = outer() catch other() catch 0;', ['Inner ×1 2:5 5:12 → 14:13', 'Other ×1 8:5 → 14:27']],
  [
    'const a = outer(); const b = other(); _ = a catch 0; _ = b catch 0;',
    ['Inner ×1 2:5 5:12 → 14:45', 'Other ×1 8:5 → 14:60'],
  ],
])('records %s', async (body, expected) => {
  const { events, notices, status } = await flowOf(using(body));
  expect({ events, notices, status }).toEqual({ events: expected, notices: [], status: 'exited' });
});

test("the origin is the path's first frame in the user's files", async () => {
  const parse = 'pub fn parse() !u8 {\n    return @import("std").fmt.parseInt(u8, "x", 10);\n}';
  const { flow } = await flowOf({
    files: { 'main.zig': withMain('_ = @import("lib/parse.zig").parse() catch 0;'), 'lib/parse.zig': parse },
  });
  expect(flow![0]!.path[0]!.file).toBe('std/fmt.zig');
  expect(place(flow![0]!.origin!)).toBe('lib/parse.zig:2:5');
});

test('a million handled errors fold into counts', async () => {
  const body = 'for (0..1_000_000) |i| _ = (if (i % 4 == 0) outer() else other()) catch 0;';
  expect((await flowOf(using(body), { timeoutMs: 30_000 })).events).toEqual([
    'Inner ×250000 2:5 5:12 → 14:67',
    'Other ×750000 8:5 → 14:67',
  ]);
});

test('a run that is stopped keeps its flow', async () => {
  const { status, events } = await flowOf(using('_ = other() catch 0;\nwhile (true) {}'), {
    timeoutMs: 1000,
  });
  expect([status, events]).toEqual(['timeout', ['Other ×1 8:5 → 14:13']]);
});

test('frames after a handler on the same line, and after non-ASCII text, keep their columns', async () => {
  const program = using('_ = "é"; _ = nothing() orelse other() catch try outer();');
  const [plain, recorded] = [await zigpen.run(program), await flowOf(program)];
  expect(place(plain.errorReturnTrace.at(-1)!)).toBe('main.zig:14:46');
  expect([recorded.errorReturnTrace, recorded.stderr]).toEqual([plain.errorReturnTrace, plain.stderr]);
  expect(plain).not.toHaveProperty('flow');
});

test.each(['_ = other() catch |unused| 0;', '_ = other() catch 0; const wrong: u8 = "x"; _ = wrong;'])(
  'diagnostics are those of the untouched source: %s',
  async (body) => {
    const { diagnostics } = await flowOf(using(body));
    expect(diagnostics).toHaveLength(1);
    expect(diagnostics).toEqual((await zigpen.engine.check(using(body))).diagnostics);
  },
);

test('a program that would notice the rewrite runs without it, and says so', async () => {
  const source = withMain('std.debug.print("{s}", .{@as(?[]const u8, @embedFile("main.zig")) orelse ""});');
  expect(await flowOf({ source })).toMatchObject({
    stderr: source,
    events: [],
    notices: [expect.stringContaining('embeds it')],
  });
});

test('a program that the rewrite pushes over its comptime quota still runs', async () => {
  const body =
    'comptime var sum = 0;\ncomptime for (0..900) |_| { sum += @as(?u8, null) orelse 1; };\nstd.debug.print("{d}", .{sum});';
  expect(await flowOf({ source: withMain(body) })).toMatchObject({
    stderr: '900',
    notices: [expect.stringContaining('not recorded')],
  });
});
