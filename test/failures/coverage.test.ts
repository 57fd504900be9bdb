import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { execute, folderWith, zigpen } from '../support/cli.ts';
import { useEngine } from '../support/engine.ts';
import { findTool } from '../support/find-tool.ts';

const zig = useEngine();

/** A comment has its line's count, and then how often the line's `try`, `catch` or `orelse` met a failure. */
const SOURCE = `fn half(n: u8) !u8 {
    if (n % 2 == 1) { // 3
        return error.Odd; // 1
    }
    if (n > 100) { // 2
        return error.Large; // 0
    }
    return n / 2; // 2
}
var cleanups: u8 = 0;
fn checked(n: u8) !u8 {
    errdefer cleanups += 1; // 1
    const result = try half(n); // 3 1
    return result; // 2
}
fn find(n: u8) ?u8 {
    return n; // 1
}
test {
    _ = checked(1) catch 0; // 1 1
    _ = checked(2) catch 0; // 1 0
    _ = try checked(4); // 1 0
    _ = find(1) orelse 0; // 1 0
}
`;

const marked = SOURCE.split('\n').flatMap((text, index) => {
  const counts = /\/\/ (.*)/.exec(text)?.[1]!.split(' ').map(Number);
  return counts ? [{ line: index + 1, counts, column: text.search(/try|catch|orelse/) + 1 }] : [];
});

test.each(RELEASES.map(({ id }) => id))('lines and error paths are counted on %s', async (release) => {
  const result = await zig.run({ source: SOURCE, zig: release, coverage: true });
  expect(result).toMatchObject({ exitCode: 0, notices: [] });
  expect(result).not.toHaveProperty('flow');
  expect(result.coverage).toEqual([
    {
      file: 'main.zig',
      lines: marked.map(({ line, counts }) => ({ line, count: counts[0] })),
      failures: marked.flatMap(({ line, column, counts: [, count] }) =>
        column ? { line, column, count } : [],
      ),
    },
  ]);
});

test('`zigpen test --coverage` writes what genhtml reads', async () => {
  const cwd = folderWith({ 'half.zig': SOURCE });
  const { code, stderr } = await zigpen(['test', '--coverage', 'lcov.info', 'half.zig'], { cwd });
  expect([code, stderr]).toEqual([0, expect.stringContaining('12 of 13 lines ran, and 2 of 5 error paths')]);
  const { command, env } = findTool('genhtml');
  const report = await execute(command, ['--branch-coverage', '-o', 'html', 'lcov.info'], { cwd, env });
  expect([report.code, report.stdout]).toEqual([
    0,
    expect.stringMatching(/12 of 13 lines[^]*2 of 5 branches/),
  ]);
  expect(fs.existsSync(path.join(cwd, 'html/index.html'))).toBe(true);
});

test('`zigpen inject` exits with 1 on a finding, and prints a flag that repeats it', async () => {
  const file = path.resolve(import.meta.dirname, '../../examples/33-missing-errdefer/missing.zig');
  const { code, stdout } = await zigpen(['inject', file]);
  expect([code, stdout]).toEqual([1, expect.stringContaining('fix: Add `errdefer gpa.free(name);`')]);
  const again = await zigpen(['test', file, ...stdout.match(/--fail \S+/)![0].split(' ')]);
  expect([again.code, again.stderr]).toEqual([1, expect.stringContaining('leaked')]);
});
