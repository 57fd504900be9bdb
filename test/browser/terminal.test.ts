import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ECHO, GUESSING } from '../support/programs.ts';
import { eventually, LAPTOP, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();

const echoing = (...texts) => ({
  ...penOf(ECHO),
  inputs: texts.map((stdin, index) => ({ name: `Case ${index}`, stdin })),
});
const prompt = (ui) => ui.page.getByLabel('Input for the program');

test('output that moves the cursor is drawn as a terminal draws it, by code that loads only then', async () => {
  const cases = [
    ['plain\r\n', 'plain\r\n'],
    ['10%\r99%\n', '99%\n'],
    ['ab\bc\x07\n', 'ac\n'],
    ['\x1b[2J\x1b[Hframe 1\n\x1b[2J\x1b[Hframe 2\n', 'frame 2\n'],
    ['a\nlong line\n\x1b[A\x1b[Kb\n', 'a\nb\n'],
    [`x\r${'日本'.repeat(80)}\n`, `${'日本'.repeat(80)}\n`],
    ['\rx\x1b[2b\x1b[2000000000b\x1b[2000000000S\n', 'xxx\n'],
    ['..\r\x1b[38;2;1;2;3mok\x1b[0m!', 'ok!'],
  ];
  const ui = await open(echoing(...cases.map(([written]) => written)));
  const loaded = () =>
    ui.page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('/terminal-')),
    );
  await ui.run();
  for (const [index, [, shown]] of cases.entries()) {
    await ui.button(new RegExp(`Case ${index}`)).click();
    await eventually(() => ui.output('stdout')).toBe(shown);
    expect(await loaded()).toBe(index > 0);
  }
  expect(
    await ui
      .cell('stdout')
      .getByText('ok', { exact: true })
      .evaluate((span) => getComputedStyle(span).color),
  ).toBe('rgb(1, 2, 3)');
  const download = ui.page.waitForEvent('download');
  await ui.button('Download the exact bytes').click();
  expect(fs.readFileSync(await (await download).path(), 'utf8')).toBe(cases.at(-1)[0]);
});

test('forty lines open at the first, in no scroll box of their own', async () => {
  const text = Array.from({ length: 40 }, (_, index) => `line ${index + 1}\n`).join('');
  const ui = await open(echoing(text), LAPTOP);
  await ui.run();
  expect(await ui.output('stdout')).toBe(text);
  expect(
    await ui
      .cell('stdout')
      .locator('pre')
      .evaluate((pre) => pre.scrollHeight - pre.clientHeight),
  ).toBe(0);
  expect(await ui.page.getByRole('tabpanel').evaluate((panel) => panel.scrollTop)).toBe(0);
});

test('the end of output that is still coming stays in view', async () => {
  const body = `for (0..60) |i| {
        std.debug.print("line {d}\\n", .{i});
        try init.io.sleep(.fromMilliseconds(10), .awake);
    }
    try init.io.sleep(.fromSeconds(30), .awake);`;
  const source = mainWith(body).replace('main()', 'main(init: std.process.Init)');
  const ui = await open({ ...penOf(source), inputs: [{ name: 'Long', timeoutMs: 30_000 }] }, LAPTOP);
  await ui.button('Run').click();
  await ui.cell('stderr').getByText('line 59').waitFor();
  const panel = ui.page.getByRole('tabpanel');
  await eventually(() =>
    panel.evaluate((box) => [box.scrollTop > 0, box.scrollHeight - box.scrollTop - box.clientHeight < 2]),
  ).toEqual([true, true]);
  await ui.button('Stop').click();
  await eventually(() => panel.evaluate((box) => box.scrollTop)).toBe(0);
});

test('both streams can be seen in the order written', async () => {
  const ui = await open({ ...penOf(GUESSING), inputs: [{ name: 'Given', stdin: 'x\n7\n' }] });
  await ui.run();
  expect(await ui.output('stdout')).toBe('Guess: Guess: Right!\n');
  await ui.page.getByLabel('Interleave stdout and stderr').check();
  expect(await ui.output('output')).toBe('Guess: Not a number.\nGuess: Right!\n');
});

test('a read waits for a typed line, past the time limit, and what was typed can be kept', async () => {
  const ui = await open({ ...penOf(GUESSING), inputs: [{ name: 'Typed', timeoutMs: 1000 }] });
  await ui.button('Run').click();
  await ui.cell('outcome').getByText('Waiting for input…').waitFor();
  // The passing of time is the subject here.
  await ui.page.waitForTimeout(1300);
  await ui.page.keyboard.type('3\n');
  await ui.cell('output').getByText('Higher.').waitFor();
  await ui.page.keyboard.type('7\n');
  await ui.finished();
  expect(await ui.output('output')).toBe('Guess: 3\nHigher.\nGuess: 7\nRight!\n');
  expect(await ui.cell('outcome').innerText()).toMatch(/exit 0\s+[\d.]+ ms/);

  await ui.button('Keep what you typed as the input').click();
  await ui.run();
  expect(await ui.output('stdout')).toBe('Guess: Higher.\nGuess: Right!\n');
});

test('every variant reads the same typed lines, and Ctrl-D ends them', async () => {
  const ui = await open(penOf(ECHO, ECHO, GUESSING));
  await ui.button('Run').click();
  await eventually(() => prompt(ui).count()).toBe(3);
  await prompt(ui).first().fill('é');
  await ui.page.keyboard.press('Enter');
  await ui.page.keyboard.press('Control+d');
  await ui.finished();
  expect(await ui.output('output', 1)).toBe('é\né\n');
  expect(await ui.cell('outcome', 2).locator('.badge').textContent()).toBe('error.EndOfStream');
  expect(await ui.page.locator('[part=notice]').count()).toBe(0);
});

test('Stop ends a program that waits, and the next run asks again', async () => {
  const ui = await open(penOf(GUESSING));
  for (const ending of ['Stop', 'End input (Ctrl-D)']) {
    await ui.button('Run').click();
    await prompt(ui).waitFor();
    await ui.button(ending).click();
    await ui.finished();
    expect(await prompt(ui).count()).toBe(0);
  }
});

test('a stdin that is given and empty is said to be so', async () => {
  const ui = await open({ ...penOf(GUESSING), inputs: [{ name: 'Empty', stdin: '' }] });
  await ui.run();
  expect(await ui.page.locator('[part=notice]').innerText()).toBe(
    'The program read stdin, which was empty. Set it under Inputs.',
  );
});
