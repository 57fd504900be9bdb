import { expect, test } from 'vitest';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();

const TYPES = `const Colour = enum { red, green };
const Point = struct { x: u8, colour: Colour };
fn paint(point: Point, times: u8) void {
    _ = .{ point, times };
}
`;
const onRelease = (zig, source) => ({ variants: [{ name: 'One', source, zig }] });

test('a fix is one click under the editor, and one step to undo', async () => {
  const source = mainWith('_\u00a0=\u00a0"é"; var count: u8 = 1; std.debug.print("{d}", .{count});');
  const ui = await open(penOf(source));
  await ui.button('Make count a const').click();
  await eventually(ui.code).toContain('"é"; const count: u8 = 1;');
  await ui.ready();
  await ui.page.keyboard.press('ControlOrMeta+z');
  expect(await ui.code()).toContain('"é"; var count: u8 = 1;');
});

test('fixes are also in the tooltip, on Alt-Enter, and in the results, for any file', async () => {
  const files = {
    'main.zig': mainWith('const a = 1;\n    const b = 2;\n    @import("lib.zig").f();'),
    'lib.zig': 'pub fn f() void {\n    std.debug.print("fixed", .{});\n}\n',
  };
  const ui = await open({ variants: [{ name: 'One', files }] });
  await ui.editor().locator('.cm-lintRange-error', { hasText: 'b' }).hover();
  await ui.button(/Remove b/, ui.pane().locator('.cm-tooltip')).click();
  await ui.page.keyboard.press('Alt+Enter');
  await eventually(ui.code).toBe(mainWith('const a = 1;\n    _ = a;\n    @import("lib.zig").f();'));
  await ui.run();
  await ui.button('Import std', ui.cell('diagnostics')).click();
  await eventually(ui.code).toMatch(/^const std = @import\("std"\);\npub fn f/);
  expect(await ui.button('Import std', ui.cell('diagnostics')).count()).toBe(0);
  await ui.run();
  expect(await ui.output('stderr')).toBe('fixed');
});

test("an error inside std leads with the user's own line", async () => {
  const ui = await open(onRelease('0.17', mainWith('std.debug.print("{d} {d}", .{1});')));
  expect(await ui.pane().locator('.problem').innerText()).toMatch(/^main\.zig:3:\d+: too few arguments/);
  await ui.run();
  expect(await ui.cell('diagnostics').locator('.where').allTextContents()).toEqual([
    expect.stringMatching(/^main\.zig:3:/),
    expect.stringMatching(/^std\/Io\/Writer\.zig:/),
  ]);
  expect(await ui.cell('diagnostics').locator('.place').first().innerText()).toContain('"{d} {d}"');
});

test('literals and fields are completed, under a hint of the parameters', async () => {
  const ui = await open(penOf(`${TYPES}pub fn main() void {\n`));
  const options = () => ui.page.getByRole('listbox').getByRole('option').allInnerTexts();
  const current = () => ui.pane().locator('.parameters b').allInnerTexts();
  await ui.editor().press('ControlOrMeta+End');
  await ui.page.keyboard.type('paint(.{ .');
  await eventually(options).toEqual(['colour', 'x']);
  await eventually(current).toEqual(['point: Point']);
  await ui.page.keyboard.type('colour = .');
  await eventually(options).toEqual(['green', 'red']);
  await ui.page.keyboard.type('red }, ');
  await eventually(current).toEqual(['times: u8']);
  await ui.page.keyboard.type('1);');
  await eventually(current).toEqual([]);
});

test('builtins, keywords and std follow the release', async () => {
  const ui = await open(onRelease('0.13', 'const std = @import("std");\nusingnamespace std;\n'));
  expect(await ui.editor().locator('.tok-keyword').allTextContents()).toEqual(['const', 'usingnamespace']);
  await ui.editor().press('ControlOrMeta+End');
  for (const [typed, name] of [
    ['const a = @setCo', '@setCold'],
    [' + std.io.getStdO', 'getStdOut'],
  ]) {
    await ui.page.keyboard.type(typed);
    await ui.page.getByRole('option', { name, exact: true }).click();
  }
  await ui.page.getByLabel(/^Zig release of A/).selectOption({ index: 1 });
  await eventually(() => ui.editor().locator('.tok-keyword').allTextContents()).toEqual(['const', 'const']);
});

test('go to definition: in the file, in std, and on from there', async () => {
  const ui = await open(
    penOf(mainWith('paint(undefined, 1);\n    _ = try std.fmt.parseInt(u8, "1", 10);', TYPES)),
  );
  await ui.editor().getByText('paint', { exact: true }).first().click();
  await ui.page.keyboard.press('F12');
  await eventually(ui.cursorLine).toBe(8);
  await ui
    .editor()
    .getByText('parseInt')
    .click({ modifiers: ['ControlOrMeta'] });
  const marked = ui.dialog.locator('.marked');
  expect(await marked.innerText()).toContain('pub fn parseInt(');
  await marked.getByText('ParseIntError', { exact: true }).click({ modifiers: ['ControlOrMeta'] });
  await eventually(() => marked.allInnerTexts()).toEqual([
    expect.stringContaining('pub const ParseIntError'),
  ]);
});

test("hover gives the compiler's type of a local, a capture, and a parameter of each instance", async () => {
  const rest =
    'fn show(value: anytype) void {\n    std.debug.print("{any}", .{value});\n}\nfn unused() void {\n    var lone = @abs(@as(i8, 1));\n    lone += 1;\n}\n';
  const ui = await open(
    penOf(mainWith('const text = "ab";\n    for (text) |byte| show(byte);\n    show(true);', rest)),
  );
  for (const [name, types] of [
    ['text', ['text: *const [2:0]u8']],
    ['byte', ['byte: u8']],
    ['value', ['value: bool', 'value: u8']],
    ['lone', ['lone: u8']],
  ]) {
    await ui.editor().press('ControlOrMeta+Home');
    const at = (await ui.code()).indexOf(name);
    for (const key of ['ArrowDown', 'ArrowRight']) {
      const before = (await ui.code()).slice(0, at).split('\n');
      for (let step = key === 'ArrowDown' ? before.length - 1 : before.at(-1).length; step > 0; step--)
        await ui.page.keyboard.press(key);
    }
    await ui.page.keyboard.press('F1');
    await eventually(async () => (await ui.pane().locator('.inferred').allInnerTexts()).sort()).toEqual(
      types,
    );
  }
});

test('Vim keys are a choice that is kept', async () => {
  const ui = await open(penOf(mainWith('paint(undefined, 1);', TYPES)));
  await ui.button('Keys').click();
  await ui.dialog.getByLabel('Editing').selectOption({ index: 1 });
  await ui.page.reload();
  await ui.pane().locator('.cm-vim-panel').waitFor();
  await ui.editor().focus();
  await ui.page.keyboard.type('3Ggd');
  await eventually(ui.cursorLine).toBe(7);
  await ui.page.keyboard.type('3GddOreturn;');
  await ui.page.keyboard.press('Escape');
  await ui.page.keyboard.type(':%s/return/unreachable/\n');
  await eventually(ui.code).toBe(mainWith('unreachable;', TYPES));

  const status = () => ui.page.locator('zigpen-panel').getByRole('status').textContent();
  await ui.page.keyboard.type(':w\n');
  await eventually(status).toContain('Finished: panic.');
  await ui.page.keyboard.type(':%s/unreachable/return/\n:run\n');
  await eventually(status).toContain('Finished: exit 0.');
});
