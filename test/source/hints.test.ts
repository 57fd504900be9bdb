import { describe, expect, test } from 'vitest';
import { addHints } from '../../server/source/hints.ts';
import { HINT_RULES } from '../../releases/shared/hints/index.ts';
import { programFiles } from '../../common/schema/program-files.ts';
import { memoize } from '../../server/support/memoize.ts';
import { useEngine } from '../support/engine.ts';
import { readCases, TOPICS } from './read-cases.ts';

const zig = useEngine();
/** Each program is checked once, whichever test asks first. */
const check = memoize((program) => zig.engine.check(JSON.parse(program)));

async function hintsFor(program) {
  const { ok, diagnostics } = await check(JSON.stringify(program));
  expect(ok).toBe(false);
  const hints = diagnostics.flatMap((diagnostic) => diagnostic.hint ?? []);
  return { hints, report: JSON.stringify(diagnostics, null, 1) };
}

async function expectToCompile(program) {
  expect(await zig.engine.check(program)).toMatchObject({ ok: true, diagnostics: [] });
}

const withMain = (body) => `const std = @import("std");\npub fn main() !void {\n${body}\n}\n`;

describe.each(TOPICS)('%s', (topic) => {
  test.each(readCases(`${topic}.txt`))('$name', async ({ old, advice, advised }) => {
    const { hints, report } = await hintsFor({
      source: old,
      // Left to itself, the engine links libc or takes 64 bits for these, and then they compile.
      ...(topic === 'target' && { libc: false, usize: 32 }),
    });
    expect(hints.join('\n'), report).toContain(advice);
    expect(advised).toContain(advice);
    await expectToCompile({ source: advised });
  });
});

const WITHOUT_LIBC = withMain('_ = try std.heap.c_allocator.create(u8);');

test('libc is advised for c_allocator when it is turned off, and is enough', async () => {
  const source = WITHOUT_LIBC;
  expect((await hintsFor({ source, libc: false })).hints[0]).toContain('Set it to true');
  await expectToCompile({ source, libc: true });
});

test('an old form in a second file, after non-ASCII text', async () => {
  const files = { 'lib/cast.zig': 'pub const pair = .{ "héllo ✓", @intCast(u8, 1) };\n' };
  const { hints } = await hintsFor({ source: withMain('_ = @import("lib/cast.zig").pair;'), files });
  expect(hints).toEqual([expect.stringContaining('@as(u8, @intCast(x))')]);
});

test('advice that uses init says where it comes from', async () => {
  const { hints } = await hintsFor({ source: withMain('_ = std.fs.cwd();') });
  expect(hints[0]).toContain('pub fn main(init: std.process.Init) !void');
});

describe('no hint for', () => {
  test.each(readCases('ordinary.txt'))('$name', async ({ old }) => {
    const { hints, report } = await hintsFor({ source: old });
    expect(hints, report).toEqual([]);
  });

  test("the user's own file with the name of one of Zig's", async () => {
    const program = { source: withMain('@import("time.zig").sleep(1);'), files: { 'time.zig': '' } };
    expect((await hintsFor(program)).hints).toEqual([]);
  });
});

// At this size anything quadratic would run far past the time-out.
test.each([' ', '\n', 'fn ', '"', '\\\\', '.pop()', 'a.', '$ '])('4 MiB of %j and many errors', (piece) => {
  const files = programFiles({ source: piece.repeat(2 ** 22 / piece.length) });
  const messages = ["expected ',' after field", `expected type '${'a'.repeat(2 ** 20)}`];
  const diagnostics = Array.from({ length: 50_000 }, (_, index) => ({
    severity: 'error',
    file: 'main.zig',
    line: 1,
    column: index + 1,
    message: messages[index % 2],
    notes: [],
  }));
  expect(addHints(diagnostics, files, HINT_RULES)).toHaveLength(diagnostics.length);
});
