import os from 'node:os';
import { describe, expect, test } from 'vitest';
import { DEFAULT_RELEASE } from '../../releases/table.ts';
import { planProgram } from '../../server/engine/answers/plan-program.ts';
import { useEngine } from '../support/engine.ts';
import { ownFrames, place, withInit, withMain } from '../support/zig.ts';

const zigpen = useEngine();
const SERVER_PATH = new RegExp(`${os.homedir()}/|node_modules|\\.\\./|toolchain|/jobs/`);

describe('defaults', () => {
  test.each([
    ['test "a" {}', 'test'],
    ['test "a" {}\npub fn main() void {}', 'run'],
    ['// pub fn main() void {}\ntest {}', 'test'],
    ['const s = "fn main() \\" {";\nconst S = struct { fn main() void {} };\ntest {}', 'test'],
    ['const s =\n\\\\test {}\n;', 'run'],
    ["const c = '\"'; pub const main = other; test {}", 'run'],
  ])('%j is a %s', (source, mode) =>
    expect(planProgram({ program: { source } }, DEFAULT_RELEASE.id).compilation.mode).toBe(mode),
  );

  test.each([
    [{ source: '// @cImport' }, false],
    [{ source: 'const c = @cImport({});' }, true],
    [{ source: '', files: { 'a/b.c': '' } }, true],
    [{ source: 'const c = @cImport({});', libc: false }, false],
  ])('%j links libc: %s', (program, libc) =>
    expect(planProgram({ program }, DEFAULT_RELEASE.id).compilation.libc).toBe(libc),
  );
});

describe('diagnostics', () => {
  test('have notes, spans and source lines, and stderr reads as the compiler prints it', async () => {
    const { stderr, diagnostics } = await zigpen.run({
      source: 'fn f(n: u8) void { _ = n; }\npub fn main() void { f("x"); }',
    });
    expect(diagnostics).toMatchObject([
      {
        file: 'main.zig',
        line: 2,
        column: 24,
        span: { start: 24, end: 27 },
        notes: [{ line: 1, column: 9 }],
      },
    ]);
    expect(stderr).toBe(`main.zig:2:24: error: expected type 'u8', found '*const [1:0]u8'
pub fn main() void { f("x"); }
                       ^~~
main.zig:1:9: note: parameter type declared here
fn f(n: u8) void { _ = n; }
        ^~
`);
  });

  test("one inside std points back at the user's line", async () => {
    const [{ file, notes }] = (
      await zigpen.engine.check({ source: withMain('std.debug.print("{d}", .{});') })
    ).diagnostics;
    expect(file).toBe('std/Io/Writer.zig');
    expect(notes.map((note) => `${place(note)} ${note.message}`)).toContain('main.zig:3:16 referenced here');
  });

  test.each([
    ['a missing import', { source: withMain('_ = @import("gone/x.zig");') }, 'FileNotFound'],
    ['a missing embedded file', { source: withMain('_ = @embedFile("gone.txt");') }, 'gone.txt'],
    ['a missing main', { source: 'const x = 1;' }, "no member named 'main'"],
    [
      'an undefined symbol',
      { source: withMain('gone();', 'extern fn gone() void;') },
      'undefined symbol: gone',
    ],
    [
      'a C error',
      { source: withMain(''), files: { 'src/bad.c': 'int f(void) { return gone; }' } },
      '"file":"src/bad.c","line":1,"column":22',
    ],
    ['a missing header', { source: withMain('_ = @cImport(@cInclude("gone.h"));') }, 'gone.h'],
    [
      'a wrong use of a C function',
      { source: withMain('const c = @cImport(@cInclude("stdlib.h")); _ = c.abs("x");') },
      'cimport.zig',
    ],
    [
      'a wrong option',
      { source: withMain('_ = @import("build_options").gone;'), options: { a: 1 } },
      'build_options.zig',
    ],
    ['@compileLog', { source: withMain('@compileLog(41 + 1);') }, '@as(comptime_int, 42)'],
  ])('%s names no path of the server', async (_name, program, expected) => {
    const text = JSON.stringify((await zigpen.engine.compile(program)).diagnostics);
    expect(text).toContain(expected);
    expect(text).not.toMatch(SERVER_PATH);
  });
});

describe('programs', () => {
  test('an artifact names no path of the server, and is the same each time', async () => {
    const program = {
      source: withMain('return error.Oops;'),
      files: { 'a.c': 'const char *name(void) { return __FILE__; }' },
    };
    for (const one of [program, { source: program.source }]) {
      const [first, second] = await Promise.all([zigpen.engine.compile(one), zigpen.engine.compile(one)]);
      expect(Buffer.from(first.wasm!).toString('latin1')).not.toMatch(SERVER_PATH);
      expect(Buffer.compare(first.wasm!, second.wasm!)).toBe(0);
    }
  });

  test('names that look like flags or like std are just names', async () => {
    const files = {
      'main.zig': withMain('_ = one();\ntry @import("main").fail();', 'extern fn one() c_int;'),
      '-o x.c': 'int one(void) { return 1; }',
      '@list.c': '',
      'builtin.zig':
        'pub fn fail() !void { try returnError(); }\nfn returnError() !void { return error.Mine; }',
    };
    const { errorReturnTrace } = await zigpen.run({ files, modules: { main: 'builtin.zig' } });
    expect(ownFrames(errorReturnTrace)).toEqual([
      'returnError builtin.zig:2:26',
      'fail builtin.zig:1:23',
      'main main.zig:4:1',
    ]);
  });

  test('a large program is cleaned and hinted as a small one is', async () => {
    const source = `\ufeff${withMain('_ = std.io.getStdOut();')}`;
    const small = await zigpen.engine.check({ source });
    expect(small.diagnostics[0]!.hint).toBeDefined();
    expect(await zigpen.engine.check({ source: source + '// more\n'.repeat(20_000) })).toEqual(small);
  });

  test('options keep their text', async () => {
    const options = { 'a "b"': 'é"\\\n;', big: 1e21, small: -2.5, on: true };
    const source = withMain(
      'const o = @import("build_options");\nstd.debug.print("{s} {d} {d} {}", .{ o.@"a \\"b\\"", o.big, o.small, o.on });',
    );
    expect((await zigpen.run({ source, options })).stderr).toBe('é"\\\n; 1000000000000000000000 -2.5 true');
  });

  test('beside a main.zig, a build.zig is not run, and the result says what to use', async () => {
    const { exitCode, notices } = await zigpen.run({
      source: withMain(''),
      files: { 'build.zig': 'comptime { @compileError("ran"); }' },
    });
    expect([exitCode, notices]).toEqual([0, [expect.stringMatching(/build\.zig was not run.*set `build`/)]]);
  });

  test('starting a process fails, and the result says why', async () => {
    const body = '_ = try std.process.run(init.gpa, init.io, .{ .argv = &.{"true"} });';
    expect(await zigpen.run({ source: withInit(body) })).toMatchObject({
      status: 'error',
      notices: [expect.stringContaining('cannot start another')],
    });
  });

  test("each test has its own output, without the runner's", async () => {
    const source =
      'const print = @import("std").debug.print;\ntest "a" { print("one", .{}); }\ntest "b" { print("two", .{}); return error.No; }';
    expect((await zigpen.run({ source })).tests).toMatchObject([
      { name: 'main.test.a', status: 'pass', output: 'one' },
      { name: 'main.test.b', status: 'fail', output: 'two', error: 'No' },
    ]);
  });
});

describe('format', () => {
  test('formats as zig fmt does', async () => {
    const formatted = await zigpen.engine.format({ source: '\ufeffpub fn main()void{\r\n_="é";}' });
    expect(formatted).toMatchObject({
      ok: true,
      zig: '0.16.0',
      source: 'pub fn main() void {\n    _ = "é";\n}\n',
      diagnostics: [],
    });
  });

  test('leaves source with a syntax error alone, and says where', async () => {
    expect(await zigpen.engine.format({ source: 'const a = ;' })).toMatchObject({
      ok: false,
      source: 'const a = ;',
      diagnostics: [{ line: 1, column: 11 }],
    });
  });
});
