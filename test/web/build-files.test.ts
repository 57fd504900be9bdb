import { crc32 } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parseManifest } from '../../common/project/manifest.ts';
import { BUILD_DIALECTS } from '../../releases/build-dialects.ts';
import { RELEASES } from '../../releases/table.ts';
import { withPackage } from '../../web/playground/project/add-package.ts';
import { withImports } from '../../web/playground/project/import-package.ts';
import { layOut } from '../../web/playground/panel/step-layout.ts';
import { identifierOf, inDialect, withDependency } from '../../web/playground/project/write-manifest.ts';
import { zipOf } from '../../web/playground/project/zip.ts';
import { useEngine } from '../support/engine.ts';

const zig = useEngine();

const PLAIN = {
  files: {
    'main.zig': `extern fn twice(c_int) c_int;
pub fn main() void {
    const word = @import("first").word;
    @import("std").debug.print("{s} {d} {s}\\n", .{ word, twice(@import("build_options").count), @tagName(@import("builtin").mode) });
}`,
    'lib/first.zig': 'pub const word = @import("second").word;',
    'lib/second.zig': 'pub const word = @import("build_options").word;',
    'c/twice.c': '#include "factor.h"\nint twice(int n) { return FACTOR * n; }\n',
    'factor.h': '#define FACTOR 2\n',
  },
  modules: { first: 'lib/first.zig', second: 'lib/second.zig' },
  options: { count: 21, word: 'a "word"' },
};

function unzipped(program, id) {
  const entries = Object.entries(unzipSync(zipOf(program, 'demo', BUILD_DIALECTS[id]!)));
  return Object.fromEntries(entries.map(([name, bytes]) => [name.replace('demo/', ''), strFromU8(bytes)]));
}

test('every release has a dialect', () => {
  expect(Object.keys(BUILD_DIALECTS)).toEqual(RELEASES.map(({ id }) => id));
});

test.each(['0.13', '0.16'])(
  'on %s, the zip of a plain pen is a project that does the same',
  async (id) => {
    const { wasm, diagnostics } = await zig.engine.compile({
      zig: id,
      build: {},
      files: unzipped(PLAIN, id),
    });
    expect(diagnostics).toEqual([]);
    expect((await zig.engine.execute(wasm!, {})).stderr).toBe('a "word" 42 Debug\n');
  },
  600_000,
);

test('the optimize mode is written so that 0.17, which renamed the modes, takes it', async () => {
  const files = unzipped({ files: { 'main.zig': 'test {}' }, optimize: 'ReleaseSmall' }, '0.17');
  expect(files['build.zig']).toContain('ReleaseSmall');
  expect(await zig.engine.check({ zig: '0.17', build: {}, files })).toMatchObject({
    ok: true,
    diagnostics: [],
  });
}, 600_000);

describe('build.zig.zon', () => {
  const added = { url: 'https://host/"a".tar.gz', hash: 'N-V-x' };

  test.each([
    '.{ .name = .a }',
    '.{ .name = .a, .dependencies = .{} }',
    '.{\r\n    .dependencies = .{\r\n        // .x = .{},\r\n    },\r\n}',
    '.{ .dependencies = .{ .other = .{ .path = "o" } // last\n} }',
    '.{ .dependencies = .{ .lib = .{ .path = "old" }, .other = .{ .path = "o" } } }',
  ])('gains a dependency and keeps the others: %j', (source) => {
    const { dependencies } = parseManifest(withDependency(source, 'lib', added));
    expect(dependencies).toMatchObject([
      { name: 'lib', url: { text: added.url }, hash: { text: added.hash }, path: undefined },
      ...(source.includes('.other') ? [{ name: 'other' }] : []),
    ]);
  });

  test('is put in the form that a release demands, and then stays as it is', () => {
    const modern = inDialect('.{ .name = "my-app" }', BUILD_DIALECTS['0.16']!);
    expect(modern).toContain('.name = .my_app');
    expect(parseManifest(modern)).toMatchObject({ version: '0.0.0', paths: [''] });
    expect(parseManifest(modern).fingerprint! >> 32n).toBe(BigInt(crc32('my_app')));
    expect(inDialect(modern, BUILD_DIALECTS['0.16']!)).toBe(modern);
    expect(inDialect(modern, BUILD_DIALECTS['0.13']!)).toContain('.name = "my_app"');
  });

  test('that does not parse is named with its line', () => {
    const program = { build: {}, files: { 'build.zig': '', 'build.zig.zon': '.{\n.name = ,\n}' } };
    expect(() =>
      withPackage(program, { ...added, name: 'a', modules: [] }, 'app', BUILD_DIALECTS['0.16']!),
    ).toThrow('Fix line 2 of build.zig.zon first');
  });

  test('a name is a bare identifier', () => {
    expect(['Error or null?', '2d', 'test', '日本'].map(identifierOf)).toEqual([
      'Error_or_null',
      'zig_2d',
      'zig_test',
      'project',
    ]);
  });
});

test("a package is imported into each of build's own modules, once", () => {
  const script = `pub fn build(builder: *std.Build) void {
    const lib_dep = builder.addModule("own", .{});
    const exe = builder.addExecutable(.{ .root_module = builder.createModule(.{}) });
    if (true) { const inner = builder.addTest(.{}); }
    const tests = builder.addTest(.{ .root_module = exe.root_module }); // the last
    return;
}`;
  expect(withImports(script, 'lib', ['m'])).toBe(
    script.replace(
      '    return;',
      `    const lib_dep_ = builder.dependency("lib", .{});
    lib_dep.addImport("m", lib_dep_.module("m"));
    exe.root_module.addImport("m", lib_dep_.module("m"));
    return;`,
    ),
  );
  expect(withImports('pub fn build(_: *std.Build) void {}', 'lib', ['m'])).toBeUndefined();
});

test('a step is drawn under what it needs, without the lines that others imply', () => {
  const steps = [[], [], [0], [0, 1, 2]].map((dependsOn) => ({
    name: '',
    status: 'success' as const,
    dependsOn,
  }));
  expect(layOut(steps)).toMatchObject([
    { row: 0, column: 0.5 },
    { row: 1, column: 0 },
    { row: 1, column: 1 },
    { row: 2, column: 0.5, dependsOn: [1, 2] },
  ]);
});
