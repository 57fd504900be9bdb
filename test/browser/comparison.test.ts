import { expect, test } from 'vitest';
import { loadExamples } from '../../server/support/load-examples.ts';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();

const BY_ERROR = `const std = @import("std");
fn digit(c: u8) !u8 {
    if (c > '9') return error.NotADigit;
    return c - '0';
}
fn twice(c: u8) !u8 {
    return 2 * try digit(c);
}
pub fn main() void {
    var sum: u8 = 0;
    for ("1x2yz") |c| sum += twice(c) catch 0;
    std.debug.print("{d}\\n", .{sum});
}
`;
const BY_NULL = BY_ERROR.replaceAll('!u8', '?u8')
  .replace('error.NotADigit', 'null')
  .replace('try digit(c)', '(digit(c) orelse return null)')
  .replace('catch 0', 'orelse 0');

const steps = (flow) =>
  flow.locator('li').evaluateAll((items) => items.map((item) => item.innerText.split('\n')[0]));
const labels = (ui, variant) =>
  ui.editor(variant).locator('.label:not(.mark-signature, .mark-values)').allTextContents();

test('flow draws an error’s whole path, and of a null only where it was noticed', async () => {
  const ui = await open(penOf(BY_ERROR, BY_NULL));
  await ui.run();
  expect(await ui.cell('flow', 0).innerText()).toMatch(/error\.NotADigit\s+3 times/);
  expect(await steps(ui.cell('flow', 0))).toEqual([
    'returned main.zig:3:18 in digit',
    'try main.zig:7:16 in twice',
    'caught main.zig:11:39 in main',
  ]);
  expect(await steps(ui.cell('flow', 1).locator('[part=flow]').last())).toEqual([
    'No origin and no reason: a null carries neither.',
    'noticed main.zig:11:39 in main',
  ]);
  expect(await labels(ui, 0)).toEqual(['error.NotADigit', 'passed on', 'caught NotADigit ×3']);
  expect(await ui.editor(0).locator('.spot').allTextContents()).toEqual(['return', 'try', 'catch']);
  expect(await labels(ui, 1)).toEqual(['null noticed ×3', 'null noticed ×3']);
  expect(await ui.page.locator('zigpen-panel').getByRole('status').textContent()).toContain(
    'A catches error.NotADigit from line 3; B sees only a null, at line 7.',
  );

  await ui.editor(0).press('Space');
  await eventually(() => labels(ui, 0)).toEqual([]);
});

test('signatures show inferred error sets and sizes, in the editor and side by side', async () => {
  const ui = await open(penOf(BY_ERROR, BY_NULL));
  const hint = (variant) =>
    ui.editor(variant).locator('.cm-line', { hasText: 'fn twice' }).locator('.mark-signature');
  expect(await hint(0).textContent()).toBe('error{NotADigit} · 4 bytes');
  expect(await hint(1).textContent()).toBe('?u8 · 2 bytes');

  await ui.openView('Code', 'Signatures');
  const cells = ui.page.getByRole('row', { name: /^twice/ }).getByRole('cell');
  expect(await cells.allInnerTexts()).toEqual([
    expect.stringMatching(/!u8\s+4 bytes\s+NotADigit/),
    expect.stringMatching(/\?u8\s+2 bytes/),
  ]);
  await cells.last().getByRole('button').click();
  await eventually(() => ui.cursorLine(1)).toBe(6);

  await ui.setCode(BY_ERROR.replace("return c - '0'", "return if (c < '0') error.Low else c - '0'"));
  await eventually(() =>
    cells
      .first()
      .locator('.badge')
      .allTextContents()
      .then((names) => names.sort()),
  ).toEqual(['Low', 'NotADigit']);
});

test('the grid marks the inputs on which the variants differ, and opens each', async () => {
  const ui = await open();
  await ui.run();
  await ui.openView('Compare', 'Overview');
  const row = (name) => ui.page.getByRole('row', { name });
  expect(await row('A bad move').innerText()).toContain(
    'Same stdout; A fails with error.BadMove from line 9 in parseMove; B fails with error.BadMove from line 18 in main.',
  );
  expect(await row('A bad move').getByRole('img').getAttribute('aria-label')).toBe('Differs:');
  expect(await row('Good moves').innerText()).toMatch(/^=[^]*Same stdout; both exit with 0\./);
  await ui.button('Good moves').click();
  expect(await ui.output('stdout', 1)).toBe('you play rock\nyou play paper\nyou play scissors\n');
  expect(await ui.button('Same: Good moves').getAttribute('aria-pressed')).toBe('true');
  expect(await ui.cell('outcome').innerText()).toMatch(/[\d.]+ m?s · [\d.]+ KiB wasm/);
});

test('one variant is a plain playground; up to four each have an optimize mode, and a diff', async () => {
  const ui = await open(penOf(mainWith('std.debug.print("{t}\\n", .{@import("builtin").mode});')));
  await ui.tab('Compare').click();
  expect(await ui.tab('Diff').count()).toBe(0);
  await ui.button('Add a variant').click();
  await ui.page.getByLabel('Optimize mode of B').selectOption('ReleaseSmall');
  await ui.page.getByLabel('Name of B').fill('Small');
  await ui.run();
  expect([await ui.output('stderr', 0), await ui.output('stderr', 1)]).toEqual(['Debug\n', 'ReleaseSmall\n']);
  expect(await ui.cell('stderr', 1).innerText()).toContain('differs');
  expect(await ui.cell('outcome', 1).innerText()).toContain('Small');

  const added = () => ui.page.locator('zigpen-diff .cm-merge-b .cm-changedLine').allTextContents();
  await ui.openView('Compare', 'Diff');
  await ui.page.getByText('They are the same.').waitFor();
  await ui.editor(1).press('ControlOrMeta+End');
  await ui.page.keyboard.insertText('// only in B');
  await eventually(added).toEqual(['// only in B']);
  await ui.page.getByLabel('What to compare').selectOption({ label: 'stderr on “Input 1”' });
  await eventually(added).toEqual(['ReleaseSmall']);

  await ui.button('Add a variant').click();
  await ui.button('Add a variant').click();
  expect(await ui.button('Add a variant').isDisabled()).toBe(true);
  await ui.button('Remove B').click();
  expect(await ui.page.locator('zigpen-variant').count()).toBe(3);
  await ui.button('Undo').click();
  expect(await ui.page.getByLabel('Name of B').inputValue()).toBe('Small');
});

test('the gallery lists every example, searches them, and opens one at an address of its own', async () => {
  const examples = await loadExamples();
  const ui = await open();
  await ui.button('Examples').click();
  await eventually(() => ui.dialog.getByRole('listitem').count()).toBe(examples.length);
  expect(await ui.dialog.getByRole('heading', { level: 3 }).allTextContents()).toEqual([
    ...new Set(examples.map(({ group }) => group)),
  ]);
  await ui.dialog.getByRole('searchbox').fill('no example has this: zzzz');
  await ui.dialog.getByText('No example mentions that.').waitFor();

  const { title, id, variants } = examples[2];
  await ui.dialog.getByRole('searchbox').fill(title);
  await ui.dialog.getByRole('button', { name: title }).click();
  await ui.page.waitForURL(`**/?example=${id}`);
  await ui.page.reload();
  expect(await ui.page.getByLabel('Name of B').inputValue()).toBe(variants[1].name);
  await ui.page.goBack();
  await eventually(() => ui.page.getByLabel('Title').inputValue()).toBe(examples[0].title);
});
