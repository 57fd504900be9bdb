import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, zigpen } from '../support/cli.ts';
import { eventually, pageOf, pre, serveFolder, snippet, useHostPages } from './support.ts';

const { open, visit } = useHostPages();

const FAIL = 'fn fail() !void {\n    return error.Oops;\n}\n';
const MAIN = 'pub fn main() !void {\n    try fail();\n}\n';
const SHOW = 'Show the rest of the code';
const numbers = (ui) =>
  ui
    .listing()
    .locator('.line')
    .evaluateAll((rows) => rows.map((row) => +row.dataset.line));

test('each way of hiding keeps the numbers that a trace gives, and the toggle shows all', async () => {
  const { widget } = await open(
    snippet(`// hide-start\n${FAIL}// hide-end\n${MAIN}`) +
      `<zig-snippet><pre><span hidden>${FAIL}</span>${MAIN}</pre></zig-snippet>` +
      `<zig-snippet>${pre(FAIL, 'hidden')}${pre(MAIN)}</zig-snippet>` +
      `<zig-snippet><div hidden>${FAIL}</div>${pre(MAIN)}</zig-snippet>`,
  );
  for (const index of [0, 1, 2, 3]) {
    const ui = widget(undefined, index);
    expect([await ui.code(), await numbers(ui)]).toEqual([MAIN, [4, 5, 6]]);
    await ui.run();
    expect(await ui.places('errorReturnTrace')).toEqual(['main.zig:2:5', 'main.zig:5:5']);
    expect(await ui.listing().locator('.marked .text').allTextContents()).toEqual(['    try fail();']);
  }
  await widget().button(SHOW).click();
  expect(await widget().code()).toBe(FAIL + MAIN);
  const heights = await widget()
    .listing()
    .locator('.line')
    .evaluateAll((rows) => rows.map((row) => row.offsetHeight));
  expect(Math.max(...heights), 'a number and its code share a row').toBeLessThan(25);

  const ui = widget(undefined, 1);
  await ui.element.getByRole('button', { name: 'main.zig:2:5' }).click();
  await eventually(() => ui.element.locator('.cm-activeLine').textContent()).toContain('return error.Oops;');
});

test('a hidden file has no tab until the toggle is used', async () => {
  const main = 'pub fn main() u8 {\n    return @import("n.zig").n;\n}\n';
  const { widget } = await open(
    `<zig-snippet>${pre(main)}${pre('pub const n = 7;', 'hidden data-file="n.zig"')}</zig-snippet>`,
  );
  const ui = widget();
  expect(await ui.call()).toMatchObject({ exitCode: 7 });
  expect(await ui.button('n.zig').count()).toBe(0);
  await ui.button(SHOW).click();
  await ui.button('n.zig').click();
  expect(await ui.code()).toBe('pub const n = 7;\n');
  await ui.button('Hide the rest of the code').click();
  expect(await ui.code()).toBe(main);
});

test('bare statements run in a main, which survives editing, and errors point at their lines', async () => {
  const code =
    'fn twice(n: u8) u8 {\n    return 2 * n;\n}\nconst n = twice(21);\nstd.debug.print("{d}", .{n});\n';
  const { page, widget } = await open(
    snippet(code) +
      snippet(code, 'wrap="off"') +
      snippet('const n: u8 = 256;\n_ = n;', 'wrap expect="compile_error"'),
  );
  const ui = widget();
  expect([await ui.code(), await numbers(ui)]).toEqual([code, [2, 3, 4, 6, 7]]);
  expect(await ui.call()).toMatchObject({ stderr: '42' });
  expect(await widget(undefined, 1).call()).toMatchObject({ status: 'compile_error' });
  expect(await widget(undefined, 2).call()).toMatchObject({ diagnostics: [{ line: 2, column: 15 }] });

  await ui.button('Edit').click();
  await ui.editor().press('ControlOrMeta+End');
  await page.keyboard.press('Delete');
  await page.keyboard.insertText('\n_ = missing;');
  await ui.run();
  expect(await ui.cell('diagnostics').locator('.where').textContent()).toBe('main.zig:8:5');
  expect(await ui.editor().locator('.cm-lintRange-error').textContent()).toBe('missing');
  const gutter = ui.element.locator('.cm-gutterElement:visible');
  expect(await gutter.allTextContents()).toEqual(['2', '3', '4', '6', '7', '8']);
  await ui.button('Reset').click();
  expect(await ui.call()).toMatchObject({ stderr: '42' });
});

test('Select All replaces only what the reader sees', async () => {
  const { page, widget } = await open(snippet('std.debug.print("old", .{});'));
  await widget().setCode('std.debug.print("new", .{});');
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.press('Backspace');
  expect(await widget().call()).toMatchObject({ stderr: 'new' });
  await widget().button(SHOW).click();
  expect(await widget().editor().locator('.cm-line').count()).toBe(4);
});

const CHAPTER = `
  <zig-snippet id="one" expect-stdout="">${pre(`const std = @import("std");\nfn greeting() []const u8 {\n    return "hello";\n}\npub fn main() void {\n    std.debug.print("one", .{});\n}`)}${pre('pub const mark = "!";', 'data-file="mark.zig"')}</zig-snippet>
  ${pre('var count: u8 = 1;\ncount += 1;', 'class="language-zig" id="two" data-extends="one"')}
  ${snippet('fn greeting() []const u8 {\n    return "bye";\n}\nstd.debug.print("{s} {d}{s}", .{ greeting(), count, @import("mark.zig").mark });', 'id="three" extends="two"')}`;

test('a block builds on earlier ones, in the browser and in a built site', async () => {
  const { widget } = await open(CHAPTER, { script: 'data-upgrade' });
  expect(await widget('#three').call()).toMatchObject({ stderr: 'bye 2!' });
  expect(await widget('[data-upgraded]').code()).toBe('var count: u8 = 1;\ncount += 1;\n');

  const script = '<script type="module" src="http://127.0.0.1:1/embed.js" data-upgrade></script>';
  const folder = folderWith({ 'index.html': pageOf(CHAPTER, script) });
  expect(await zigpen(['build', '--no-server', '--expect', 'ok', folder])).toMatchObject({ code: 0 });
  expect(fs.readFileSync(path.join(folder, 'index.html'), 'utf8')).not.toContain('127.0.0.1');
  const built = await visit(await serveFolder(folder));
  expect(await built.widget('#three').call()).toMatchObject({ stderr: 'bye 2!' });
  expect(await built.widget('[data-upgraded]').call()).toMatchObject({ exitCode: 0 });
}, 200_000);

test('an id that is missing or leads in a circle is named', async () => {
  const { widget } = await open(snippet('a();', 'extends="nowhere"') + snippet('a();', 'id="a" extends="a"'));
  expect(await widget().alert.textContent()).toContain('extends="nowhere" names no element');
  expect(await widget('#a').alert.textContent()).toContain('extends="a" leads in a circle');
});

test('no key event reaches the page, from the listing, the editor, a field or a button', async () => {
  const { page, widget } = await open(snippet(FAIL + MAIN, 'stdin="x"'));
  await page.evaluate(() => {
    for (const type of ['keydown', 'keypress', 'keyup'])
      addEventListener(type, () => (document.title += type));
  });
  const ui = widget();
  await ui.listing().press('/');
  await ui.listing().press('Enter');
  for (const target of [ui.editor(), ui.element.locator('textarea'), ui.button('Run')])
    await target.press('/');
  expect(await page.title()).toBe('A post');
  await page.locator('h1').click();
  await page.keyboard.press('/');
  expect(await page.title()).toBe('A postkeydownkeypresskeyup');
});
