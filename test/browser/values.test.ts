import { expect, test } from 'vitest';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();

const design = (text: string) =>
  mainWith(
    `const point: Point = .{ .x = 1, .label = "<b>bold</b>" };\n    _ = try parse(point, "${text}");`,
    `const Point = struct { x: u8, label: []const u8 };
fn parse(point: Point, text: []const u8) !u8 {
    const offset = point.x;
    return offset + try std.fmt.parseInt(u8, text, 10);
}
`,
  );

test('frames, the editor and Markdown show values, and mark those that differ', async () => {
  const ui = await open(penOf(design('300'), design('400')));
  await ui.run();
  const trace = ui.cell('errorReturnTrace');
  expect(await trace.locator('li.library > details > summary').innerText()).toMatch(
    /frames in std\s+buf = "300"$/,
  );

  const variables = trace.locator('li:not(.library) > zigpen-variables').first();
  const line = variables.locator('summary').first();
  expect(await line.locator('.variable').allTextContents()).toEqual(['text = "300"', 'offset = 1']);
  expect(await line.locator('mark').allTextContents()).toEqual(['text = "300"']);
  await line.press('Enter');
  await variables.getByText('point: main.Point').click();
  await variables.getByText('label: []const u8 = "<b>bold</b>"').waitFor();
  expect(await variables.locator('b').count()).toBe(0);

  expect(await ui.editor().locator('.mark-values').last().textContent()).toBe('text = "300", offset = 1');
  const declaration = (await ui
    .editor()
    .locator('.cm-line', { hasText: 'const offset' })
    .getByText('const')
    .boundingBox())!;
  await ui.page.mouse.move(declaration.x + 1.6 * declaration.width, declaration.y + declaration.height / 2);
  await eventually(() => ui.page.locator('.doc.value code').allTextContents()).toEqual(['offset = 1']);

  await ui.button('Share').click();
  const markdown = await ui.page.getByRole('textbox', { name: 'Markdown' }).inputValue();
  expect(markdown).toContain(
    'main.zig:9:21 in parse\n    point: main.Point = .{ .x = 1, .label = "<b>bold</b>" }',
  );
});

test('a variant can turn values off', async () => {
  const ui = await open({ variants: [{ name: 'Off', source: design('300'), values: false }] });
  await ui.run();
  expect(await ui.places('errorReturnTrace')).toHaveLength(2);
  expect(await ui.page.locator('zigpen-variables').count()).toBe(0);
});
