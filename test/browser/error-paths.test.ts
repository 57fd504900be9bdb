import { expect, test } from 'vitest';
import { loadExamples } from '../../server/support/load-examples.ts';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();
const examples = await loadExamples();

async function search(wanted: string) {
  const { title, variants, inputs } = examples.find(({ id }) => id === wanted)!;
  const ui = await open({ title, variants, inputs });
  await ui.tab('Error paths').click();
  await ui.button('Find failures').click();
  const [a, b] = ['A', 'B'].map((letter) =>
    ui.page.getByRole('region', { name: `Error paths of ${letter}` }),
  );
  await b!.getByText(/failures tried:/).waitFor();
  await ui.button('Find failures').waitFor();
  return { ui, a: a!, b: b! };
}

test('a finding is marked, runs as an ordinary result, and is gone after its fix', async () => {
  const { ui, a, b } = await search('missing-errdefer');
  expect(await a.locator('.finding').count()).toBe(1);
  expect(await b.innerText()).toContain('No findings.');
  expect(await ui.editor().locator('.label.mark-error').allTextContents()).toEqual(['can leak']);

  await a.locator('.finding').getByRole('button', { name: 'Make this fail' }).click();
  await ui.page.getByText(/On purpose, the allocation at main.zig:11:/).waitFor();
  await ui.editor().getByText('leaked').waitFor();

  await ui.tab('Error paths').click();
  await a.getByRole('button', { name: 'Add errdefer gpa.free(name);' }).click();
  await eventually(() => ui.code()).toContain('id);\n        errdefer gpa.free(name);\n');
  await a.getByText('Every place that was made to fail').click();
  expect(await a.getByRole('button', { name: 'Make this fail', disabled: false }).count()).toBe(0);

  // The failure has moved down a line with its code.
  await ui.run();
  await ui.page.getByText(/On purpose, the allocation at main.zig:12:/).waitFor();
  expect(await ui.editor().getByText('leaked').count()).toBe(0);
  await ui.button('Stop failing').click();
  await ui.tab('Error paths').click();

  await ui.button('Mark what never ran').click();
  await ui.page.getByText(/A: \d+ of \d+ lines ran, and 0 of 4 error paths/).waitFor();
  await ui.editor().locator('.cm-line', { hasText: 'errdefer' }).getByText('never ran').waitFor();
  await ui.editor().locator('.cm-line', { hasText: 'gpa.dupe' }).getByText('never failed').waitFor();
});

test('designs are compared on the same failure, and a keyword can be made to fail', async () => {
  const { ui } = await search('disk-full');
  const row = ui.page.getByRole('row', { name: /System call 1: NoSpaceLeft/ });
  expect(await row.locator('pre').allTextContents()).toEqual([
    'error: cannot save: NoSpaceLeft',
    'error: cannot save',
  ]);

  await ui.editor(1).getByText('catch').first().hover();
  await ui.page.locator('.cm-tooltip').getByRole('button', { name: 'Make this fail' }).click();
  await eventually(() => ui.output('stderr', 1)).toBe('error: cannot save\n');
});

test('Stop ends a search, and keeps what it has found', async () => {
  const ui = await open(
    penOf(
      mainWith(
        '_ = try std.heap.page_allocator.create(u8); for (0..900) |_| _ = try std.fmt.parseInt(u8, "1", 10);',
      ),
    ),
  );
  await ui.tab('Error paths').click();
  await ui.button('Find failures').click();
  const search = ui.page.getByRole('region', { name: 'Error paths of A' });
  await search.getByText(/failures tried:/).waitFor();
  await ui.button('Stop the search').click();
  await ui.button('Find failures').waitFor();
  const [, tried, left] = /(\d+) failures tried[^]*Stopped, with (\d+) left/.exec(await search.innerText())!;
  expect(Number(tried) + Number(left)).toBe(904);
  await ui.run();
  await ui.tab('Error paths').click();
  expect(await search.innerText()).toContain(`${tried} failures tried`);
});
