import { expect, test } from 'vitest';
import { eventually, LAPTOP, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();

/** Whether all of an element can be seen without scrolling anything. */
const isInView = (target) =>
  target.evaluate(
    (element) =>
      new Promise((resolve, reject) => {
        const observer = new IntersectionObserver(([{ intersectionRatio }]) =>
          resolve(intersectionRatio > 0.99),
        );
        observer.observe(element);
        // The timer also keeps the observer from being collected, should the element be replaced.
        setTimeout(
          () => reject(new Error(`No frame was drawn: ${observer.takeRecords().length} records.`)),
          60_000,
        );
      }),
  );
const titles = (ui, variant = 0) =>
  ui.page
    .locator(`zigpen-results .column:nth-child(${variant + 1}) .title:visible`)
    .allTextContents()
    .then((all) => all.map((title) => title.replace(/\s+/g, ' ').trim()));

test('on a laptop the opening example shows each outcome once, with its whole trace and stdout', async () => {
  const ui = await open('', LAPTOP);
  const before = await ui.pane().boundingBox();
  await ui.run();
  expect(await ui.pane().boundingBox()).toEqual(before);
  for (const section of ['outcome', 'errorReturnTrace', 'stdout']) {
    for (const variant of [0, 1]) expect(await isInView(ui.cell(section, variant)), section).toBe(true);
  }
  expect(await titles(ui)).toEqual(['A Error return trace differs', 'A stdout same']);
  expect(
    await ui.page
      .locator('zigpen-panel')
      .getByText(/^error: BadMove|^exit 1$/)
      .filter({ visible: true })
      .count(),
  ).toBe(2);
});

test('what differs comes first, and what a variant lacks takes no room', async () => {
  const sets = await open('?example=error-sets', LAPTOP);
  await sets.run();
  expect((await titles(sets)).slice(0, 2)).toEqual(['A stdout differs', 'A Error return trace same']);
  expect(await isInView(sets.cell('stdout', 3))).toBe(true);

  const search = await open('?example=not-found', LAPTOP);
  await search.run();
  expect(await titles(search, 2)).toEqual(['C stdout differs']);
  expect(await isInView(search.cell('errorReturnTrace', 1))).toBe(true);
});

test('a failure among many tests comes first', async () => {
  const passing = Array.from({ length: 30 }, (_, index) => `test "good ${index}" {}\n`).join('');
  const ui = await open(penOf(`${passing}test "bad" {\n    return error.Bad;\n}\n`), LAPTOP);
  await ui.run();
  expect(await isInView(ui.page.locator('[part=test]', { hasText: 'error.Bad' }))).toBe(true);
});

test("a panic's long message leaves room for its trace", async () => {
  const source = mainWith(`@panic("first${'\\nmore'.repeat(30)}");`);
  const ui = await open(penOf(source, source), LAPTOP);
  await ui.run();
  expect(await isInView(ui.cell('stackTrace'))).toBe(true);
  await ui.cell('outcome').getByText('first').click();
  expect(await ui.cell('outcome').innerText()).toContain('more\nmore');
});

test('long outputs open where they start to differ', async () => {
  const counting = (last) =>
    mainWith(
      `for (0..40) |i| std.debug.print("line {d}\\n", .{i});\n    std.debug.print("${last}\\n", .{});`,
    );
  const ui = await open(penOf(counting('left'), counting('right')), LAPTOP);
  await ui.run();
  expect(await ui.output('stderr', 1)).toMatch(/38 lines that all wrote …line 38\nline 39\nright\n$/);
  await ui.cell('stderr', 1).getByRole('button').click();
  expect(await ui.output('stderr', 1)).toMatch(/^line 0\n/);
});

test('one variant has its results beside it, and the splitter moves them', async () => {
  const ui = await open(penOf(mainWith('')), LAPTOP);
  const [pane, panel] = [await ui.pane().boundingBox(), await ui.page.locator('zigpen-panel').boundingBox()];
  expect([panel.y, panel.height]).toEqual([pane.y, pane.height]);
  expect(panel.x).toBeGreaterThan(pane.width - 1);
  await ui.page.getByRole('separator').press('ArrowLeft');
  await eventually(async () => pane.width - (await ui.pane().boundingBox()).width).toBeCloseTo(64, -1);
});

test('Run leaves the caret in view, though the failure is far from it', async () => {
  const source = mainWith('return error.Early;', '// filler\n'.repeat(80));
  const ui = await open(penOf(source, source), LAPTOP);
  await ui.editor().press('ControlOrMeta+End');
  await ui.run();
  await ui.editor(1).locator('.mark-error').first().waitFor();
  await ui.page.evaluate(
    () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
  );
  expect(await isInView(ui.pane().locator('.cm-activeLineGutter'))).toBe(true);
});

test("a run's labels do not push the caret out of view", async () => {
  const long = (index) => `    _ = std.fmt.parseInt(u8, "not a number at all, ${index}", 10) catch 0;\n`;
  const source = mainWith(`\n${[1, 2, 3, 4, 5, 6].map(long).join('')}`, '// filler\n'.repeat(20));
  const ui = await open(penOf(source, source), LAPTOP);
  await ui.editor().press('ControlOrMeta+Home');
  for (let line = 1; line < 12; line++) await ui.page.keyboard.press('ArrowDown');
  const scrolled = () =>
    ui
      .pane()
      .locator('.cm-scroller')
      .evaluate(({ scrollTop }) => scrollTop);
  expect(await scrolled()).toBe(0);
  await ui.run();
  await eventually(scrolled).toBeGreaterThan(0);
  expect(await isInView(ui.pane().locator('.cm-activeLineGutter'))).toBe(true);
});

test('the lines that differ between variants are marked, as they are edited', async () => {
  const ui = await open(penOf('one\ntwo\nthree\nfour\n', 'one\n2\nthree\nextra\nfour\n'));
  const marked = (variant) => ui.pane(variant).locator('.cm-lineNumbers .differing').allTextContents();
  await eventually(() => marked(0)).toEqual(['2']);
  expect(await marked(1)).toEqual(['2', '4']);
  await ui.setCode('one\n2\nthree\nfour\n');
  await eventually(() => marked(0)).toEqual([]);
  await eventually(() => marked(1)).toEqual(['4']);
});
