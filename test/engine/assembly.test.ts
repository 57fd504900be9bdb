import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { useEngine } from '../support/engine.ts';
import { makeTempDir } from '../support/server.ts';
import { withMain } from '../support/zig.ts';

const zig = useEngine();

const FILES = {
  'main.zig': withMain(
    '    _ = @import("lib/é.zig").Sums.triple(larger(u8, 1, 2));',
    'fn larger(comptime T: type, a: T, b: T) T {\n    return @max(a, b);\n}\n',
  ),
  'lib/é.zig':
    'pub const Sums = struct {\n    pub fn triple(n: u64) u64 {\n        return n *% 3;\n    }\n    fn uncalled() u8 { return 1; }\n};\n',
};
const namesOf = ({ functions }) => functions.map(({ name }) => name.replace(/__\w+_\d+$/, ''));
const linesOf = ({ functions }, name) => functions.find((each) => each.name.endsWith(name)).lines;

describe.each(RELEASES)('on $id', ({ id, version }) => {
  test("each of the user's functions is there, inlined or not, with its source lines", async () => {
    const debug = await zig.engine.assembly({ files: FILES, zig: id });
    expect(debug).toMatchObject({ ok: true, diagnostics: [], notices: [], zig: version, usize: 64 });
    expect(namesOf(debug)).toEqual(['main.main', 'main.larger', 'lib.é.Sums.triple', 'lib.é.Sums.uncalled']);
    expect(linesOf(debug, 'main.main')).toContainEqual({
      text: expect.stringMatching(/^call .*triple/),
      file: 'main.zig',
      line: 3,
    });

    expect(debug.functions[1].lines.filter(({ line }) => line < 5 || line > 6)).toEqual([]);

    const fast = await zig.engine.assembly({
      files: FILES,
      zig: id,
      arch: 'aarch64',
      optimize: 'ReleaseFast',
    });
    expect(linesOf(fast, 'triple')).toContainEqual({
      text: 'add x0, x0, x0, lsl #1',
      file: 'lib/é.zig',
      line: 3,
    });
    expect(linesOf(fast, 'triple').at(-1).text).toBe('ret');
  });

  test('inline assembly cannot read a file outside the program', async () => {
    const folder = makeTempDir();
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    fs.writeFileSync(path.join(folder, 'secret.s'), 'mov $424242, %eax\n');
    const including = (file) => `pub fn main() void {\n    asm volatile (".include \\"${file}\\"");\n}\n`;
    const files = { 'own.s': 'mov $424242, %eax\n' };
    const ask = async (file) =>
      JSON.stringify(await zig.engine.assembly({ source: including(file), files, zig: id }));
    expect(await ask('own.s')).toContain('424242');
    expect(await ask(path.join(folder, 'secret.s'))).not.toContain('424242');
  });
});

test('a program that prints calls std, whose code is left out', async () => {
  const reply = await zig.engine.assembly({ source: withMain('std.debug.print("hi", .{});'), zig: '0.17' });
  expect(namesOf(reply)).toEqual(['main.main']);
  expect(linesOf(reply, 'main').map(({ text }) => text)).toContainEqual(
    expect.stringMatching(/^call .*debug\.print/),
  );
});

test('labels are numbered in each function, and no directive is left', async () => {
  const source = withMain(
    '',
    'fn count(n: u8) u8 {\n    var i: u8 = 0;\n    while (i < n) i += 1;\n    return i;\n}\n',
  );
  const texts = linesOf(await zig.engine.assembly({ source }), 'count').map(({ text }) => text);
  const labels = texts.filter((text) => text.startsWith('.'));
  expect(labels).toEqual(labels.map((_, index) => `.L${index + 1}:`));
  expect(texts).toContain('jmp .L1');
});

test('errors are those of the text as written, with their fixes', async () => {
  for (const source of [withMain('const a = 1;'), 'pub fn main() void {']) {
    const { diagnostics } = await zig.engine.check({ source });
    expect(await zig.engine.assembly({ source })).toMatchObject({ ok: false, functions: [], diagnostics });
  }
});

test('a function that is wrong but never called does not stop the rest', async () => {
  const reply = await zig.engine.assembly({ source: withMain('', 'fn wrong() u8 {\n    return 256;\n}\n') });
  expect([namesOf(reply), reply.notices]).toEqual([['main.main'], [expect.stringContaining('never calls')]]);
});

test('tests, modules, options, libc and a panic handler of its own', async () => {
  const source = `extern "c" fn abs(c_int) c_int;
pub const panic = @import("std").debug.no_panic;
fn size() c_int {
    return abs(@import("build_options").size) + @import("lib").one();
}
test {
    _ = size();
}`;
  const program = {
    source,
    files: { 'lib.zig': 'pub fn one() u8 { return 1; }' },
    modules: { lib: 'lib.zig' },
    options: { size: 77 },
  };
  const reply = await zig.engine.assembly(program);
  expect(reply.diagnostics).toEqual([]);
  expect(namesOf(reply).sort()).toEqual(['lib.one', 'main.size']);
  expect(linesOf(reply, 'size').map(({ text }) => text)).toContain('mov edi, 77');
});
