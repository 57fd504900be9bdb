import { expect, test } from 'vitest';
import { descriptorOf } from '../../releases/descriptors.ts';
import { findRelease } from '../../releases/table.ts';
import { findMismatches } from '../../scripts/try-patches.ts';
import { locateZig } from '../../server/engine/toolchain/locate-zig.ts';
import { execute } from '../support/cli.ts';

const libraryOf = (id: string) => locateZig(findRelease(id)).libDir;
const tryPatches = (...args: string[]) => execute('npm', ['run', '--silent', 'try-patches', '--', ...args]);

test("a release's patches fit its own library", () => {
  expect(findMismatches(descriptorOf('0.17'), libraryOf('0.17'))).toEqual([]);
});

test('each patch that does not fit the next release is shown with the nearest text', async () => {
  const { code, stdout } = await tryPatches('0.16', libraryOf('0.17'));
  expect(stdout).toMatch(
    /no `use_debug_allocator = !is_wasm and switch`\n +\d+: const use_safe_allocator = /,
  );
  expect(stdout).toMatch(/no `fn printIndicatorLine\(`\n +\d+: pub fn failPrintIndicatorLine\(/);
  expect(code).toBe(1);
});

test('a file that has moved is shown with the nearest names', () => {
  const reports = findMismatches(descriptorOf('0.15'), libraryOf('0.16'));
  expect(reports.find(([heading]) => heading === 'std/fs/Dir.zig: no such file')).toContain(
    '  std/Io/Dir.zig',
  );
});

test('a folder that is no library is refused', async () => {
  expect(await tryPatches('0.16', 'docs')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has no std/std.zig'),
  });
});
