import { expect, test } from 'vitest';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { server, open } = usePlayground();

const MINE = mainWith('const mine = 3;\n    std.debug.print("{d}\\n", .{mine});');
const title = (ui) => ui.page.getByLabel('Title').inputValue();
const description = (ui) => ui.page.locator('.description').innerText();

test('New opens a hello world, and a short link keeps its title and description', async () => {
  const ui = await open();
  await ui.button('New').click();
  await eventually(() => title(ui)).toBe('Untitled');
  await ui.run();
  expect(await ui.output('stderr')).toBe('Hello, world!\n');

  await ui.page.getByLabel('Title').fill('Mine');
  await ui.button('Add a description').click();
  await ui.page.getByLabel('Description').fill('See <b>`main`</b>.');
  await ui.button('Done').click();
  await ui.button('Share').click();
  const link = await ui.page.getByRole('textbox', { name: 'Short link' }).inputValue();
  const reader = await open(link.slice(server.url.length + 1));
  expect([await title(reader), await description(reader)]).toEqual(['Mine', 'See <b>main</b>.']);
});

test('a program that is pasted over an example can leave all of that behind', async () => {
  const ui = await open();
  await ui.editor().press('ControlOrMeta+End');
  await ui.page.keyboard.insertText('// An ordinary edit\n// of two lines.\n');
  expect(await ui.button('Keep only my code').count()).toBe(0);
  await ui.setCode(MINE);
  await ui.button('Keep only my code').click();
  await eventually(() => ui.code()).toBe(MINE);
  const [{ pen }] = await ui.page.evaluate(() =>
    Object.values(localStorage).map((draft) => JSON.parse(draft)),
  );
  expect(pen).toMatchObject({ title: 'Untitled', description: '', variants: [{}] });
  expect(pen.inputs).toEqual([{ name: 'Input 1' }]);
  await ui.button('Undo').click();
  expect(await description(ui)).toContain('rock-paper-scissors');
});

test('the description and the last input can be removed', async () => {
  const ui = await open({ ...penOf(MINE), description: 'Old', inputs: [{ name: 'Only', stdin: 'old' }] });
  await ui.button('Edit the description').click();
  await ui.page.getByLabel('Description').fill('');
  await ui.page.keyboard.press('Escape');
  await ui.button('Add a description').waitFor();
  await ui.tab(/Inputs/).click();
  await ui.button('Remove Only').click();
  await eventually(() => ui.page.getByLabel('stdin').inputValue()).toBe('');
});

test('a main beside a failing test says that the test was not run, and one click runs it', async () => {
  const ui = await open(
    penOf(mainWith('// test "in a comment"', 'test "fails" {\n    return error.Wrong;\n}\n')),
  );
  const mode = (name) => ui.page.getByRole('radio', { name });
  expect(await mode('zig run').isChecked()).toBe(true);
  await ui.run();
  expect(await ui.cell('outcome').innerText()).toMatch(/exit 0[^]*1 test was not run/);
  await ui.button('Run the tests').click();
  await ui.cell('outcome').getByText('0 of 1 test passed').waitFor();
  expect(await mode('zig test').isChecked()).toBe(true);
  await mode('zig run').check();
  await ui.run();
  expect(await ui.cell('outcome').locator('.badge').textContent()).toBe('exit 0');
});
