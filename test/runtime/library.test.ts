import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { locateZig } from '../../server/engine/toolchain/locate-zig.ts';
import { VTABLE_CALL } from '../../zig-runtime/link/live-functions.ts';
import { patchedFiles, patchLibraryFile } from '../../releases/patch-file.ts';

describe.for(RELEASES)('$version', (release) => {
  const zig = locateZig(release);
  const { libDir } = zig;
  const stock = (file: string) => fs.readFileSync(path.join(libDir, file), 'utf8');

  test.each(patchedFiles(zig))('every declaration of %s stays on its line', (file) => {
    const declarations = (source: string) =>
      source.split('\n').map((line) => /^\s*(pub )?(inline |noinline )?fn \w+/.exec(line)?.[0]);
    const before = declarations(stock(file));
    expect(declarations(patchLibraryFile(zig, file, stock(file))).slice(0, before.length)).toEqual(before);
  });

  test('a library that is not the expected one is refused', () => {
    expect(() => patchLibraryFile(zig, 'std/start.zig', 'pub fn other() void {}')).toThrow(
      'not of the expected release',
    );
  });

  // Earlier releases have no Io.
  if (zig.prebuilt?.functions['std/Io/Threaded.zig'])
    test("std uses Io's vtable only by calling a slot by name, which dropping dead slots relies on", () => {
      const files = fs
        .readdirSync(path.join(libDir, 'std'), { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('.zig'));
      const uses = files.flatMap((file) =>
        stock(`std/${file}`)
          .split('\n')
          .filter((line) => /io\.vtable\b/.test(line) && !line.trim().startsWith('//')),
      );
      expect(uses.length).toBeGreaterThan(100);
      expect(uses.filter((line) => /io\.vtable\b/.test(line.replaceAll(VTABLE_CALL, '')))).toEqual([]);
    });
});
