// What reads a script's output or a manifest, without a compiler.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isProject, readsArgs } from '../../common/schema/is-project.ts';
import { parseManifest } from '../../common/project/manifest.ts';
import { parseZon, zigString, ZonError } from '../../common/project/zon.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import { checkCFlags } from '../../server/engine/project/c-flags.ts';
import { inProject } from '../../server/engine/project/graph.ts';
import { neededFiles } from '../../server/engine/project/needed-files.ts';
import { Refused } from '../../server/engine/project/step-errors.ts';
import { misfits } from '../../server/source/release-fit.ts';

const SEEDED = { seed: 1, numRuns: 300 };
const madeOf = (...parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 12 }).map((all) => all.join(''));

test('a string comes back from ZON as it went in', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect(parseZon(zigString(`a${text}`))).toMatchObject({ text: `a${text}` });
    }),
    SEEDED,
  );
});

test('any text is a manifest or a ZonError', () => {
  const text = madeOf(
    '.{',
    '}',
    ',',
    '=',
    '.dependencies',
    '.paths',
    '.url',
    '.@"a b"',
    '"x"',
    '"\\',
    '//\n',
    '\\\\a\n',
    '1',
    ' ',
  );
  fc.assert(
    fc.property(text, (source) => {
      try {
        expect(parseManifest(source).end).toBeLessThanOrEqual(source.length);
      } catch (error) {
        expect(error).toBeInstanceOf(ZonError);
      }
    }),
    SEEDED,
  );
});

test('a path stays in the project, or is refused', () => {
  const part = madeOf('..', '.', '/', '\\', 'a', 'work', 'C:', '\0');
  fc.assert(
    fc.property(part, part, (a, b) => {
      try {
        expect(inProject(a, b)).not.toMatch(/^\/|^C:|(^|\/)\.\.(\/|$)|[\\\0]/);
      } catch (error) {
        expect(error).toBeInstanceOf(Refused);
      }
    }),
    SEEDED,
  );
});

test.for([
  '@flags',
  '--',
  '-Wl,-x',
  '-Wp,-MD,x',
  '-Xclang',
  '-o',
  '-MFx',
  '-fplugin=x',
  '-B.',
  '--sysroot=.',
  '-D',
  '-DA\n-o',
  '-I-',
  '-include-pch',
  '-fsanitize-ignorelist=x',
  'a.c',
])('the C flag %j is refused', (flag) => expect(() => checkCFlags([flag], '')).toThrow(Refused));

test("a C flag's path is from the package that gives it", () => {
  expect(checkCFlags(['-D', 'A=1', '-Iinclude', '-include', 'c.h', '-g', '-O2'], 'lib').flags).toEqual([
    '-DA=1',
    '-I',
    './lib/include',
    '-include',
    './lib/c.h',
    '-O2',
  ]);
});

test('a compile needs only the files that it can reach', () => {
  const sources = {
    'src/main.zig': '@import("std"); @import("a/a.zig"); @embedFile("logo.png")',
    'src/logo.png': '',
    'src/other.zig': '',
    'src/a/a.zig': '',
    'lib/root.zig': '@import("inner/open.zig")',
    'lib/inner/open.zig': '@embedFile("../data/" ++ name)',
    'lib/data/x': '',
    'c/src/a.c': '#include "../../tables/a.tbl"',
    'tables/a.tbl': '#include "b.tbl"',
    'tables/b.tbl': '',
    'tables/c.tbl': '',
    'build.zig': '',
  };
  const files = new Map(Object.entries(sources).map(([name, text]) => [name, utf8Encode(text)]));
  const needed = neededFiles(files, { sources: ['src/main.zig', 'lib/root.zig', 'c/src/a.c'], folders: [] });
  expect([...files.keys()].filter((name) => !needed.has(name))).toEqual([
    'src/other.zig',
    'tables/c.tbl',
    'build.zig',
  ]);
});

test('a build.zig makes a project unless a main.zig is beside it', () => {
  expect(isProject({ files: { 'build.zig': '' } })).toBe(true);
  expect(isProject({ files: { 'build.zig': '' }, source: '' })).toBe(false);
  expect(isProject({ files: { 'build.zig': '', 'main.zig': '' }, build: {} })).toBe(true);
});

const HELPERS = {
  'build/quiet.zig': '@import("std")',
  'build/outer.zig': '@import("../inner.zig")',
  'inner.zig': 'builder.args',
};

test.for<[string, boolean]>([
  ['if (b.args) |args| {\n    run.addArgs(args);\n}\n', false],
  ['if (b.args) |a| run.addArgs(a);', false],
  ['if (b.args) |a| { run.addArgs(a); } else run.addArg("x");', true],
  ['.filters = b.args orelse &.{},', true],
  ['const given = owner.args;', true],
  ['@import("./build/quiet.zig")', false],
  ['@import("build/outer.zig")', true],
  ['@import("a_package").configure(b);', true],
  ['run.addPassthruArgs();', false],
  ['run.addPassthruArgs(); run.captureStdOut(.{});', true],
])('%j reads the arguments: %s', ([text, reads]) =>
  expect(readsArgs({ files: { ...HELPERS, 'build.zig': text } })).toBe(reads),
);

test("a manifest's minimum release counts against those before it", () => {
  const files = { 'build.zig.zon': '.{\n    .minimum_zig_version = "0.16.0-dev.1+abc",\n}' };
  expect([...misfits({ files }).values()]).toEqual([0, 0, 1, 1, 1]);
});
