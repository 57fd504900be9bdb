import fs from 'node:fs';
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { expect, test } from 'vitest';
import { seriousFindings } from './support/accessibility.ts';
import { eventually, LAPTOP, mainWith, penOf, PHONE, usePlayground } from './support/playground.ts';

const { open, blank } = usePlayground();
const heap = fs.readFileSync(path.join(import.meta.dirname, '../replay/programs/heap.zig'), 'utf8');

function driveReplay(pane: Locator) {
  const texts = async (selector: string) =>
    (await pane.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
  const reaches = async (line: number) => {
    await eventually(() => pane.getAttribute('aria-busy')).toBe('false');
    await eventually(() => texts('.current .number')).toEqual([String(line)]);
  };
  return {
    pane,
    texts,
    reaches,
    async press(key: string, line: number) {
      await pane.page().keyboard.press(key);
      await reaches(line);
    },
    click: (name: string) => pane.getByRole('button', { name, exact: true }).first().click(),
  };
}

test('a run is stepped through by keys, with its defers, its error and its memory, and no request', async () => {
  const ui = await open(penOf(heap), LAPTOP);
  await ui.run();
  const requests: string[] = [];
  ui.page.on('request', (request) => requests.push(request.url()));
  const { pane, texts, reaches, press, click } = driveReplay(ui.page.locator('zigpen-replay-pane'));

  await ui.button('Replay this moment').first().click();
  await reaches(11);
  expect(await texts('.heading')).toEqual(['push main.zig:11', 'main main.zig:25']);
  expect(await texts('.defer .fate')).toEqual(['will run', 'will run']);
  await press('ArrowRight', 10);
  expect(await texts('.status .badge')).toEqual(['error.Full is on its way up from main.zig:11']);
  await press('ArrowRight', 9);
  expect(await texts('.defer .fate')).toEqual(['ran', 'running']);
  expect(await texts('.changed .variable')).toEqual(['made: u32 = 4']);
  expect(await texts('.printed')).toEqual(['built']);
  expect(await pane.locator('.marks .mark').evaluateAll((marks) => marks.map(({ title }) => title))).toEqual([
    'Step 23: output',
    'Step 31: output',
    'Step 30: handled',
    'Step 28: error returned',
  ]);

  await press('Shift+ArrowUp', 25);
  await pane.getByText('Memory').click();
  await eventually(() => texts('.box.freed')).toEqual(['[]u8 freed 5 bytes · main.zig:23']);
  expect(await texts('.box.leaked b')).toEqual(['main.Node', 'main.Node', 'main.Node']);
  expect([await texts('.box.root'), await pane.locator('.arrow').count()]).toEqual([['head', 'text'], 4]);
  expect(await seriousFindings(ui.page)).toEqual([]);

  await click('Go to the last change of head');
  await reaches(10);
  await pane.getByRole('slider').focus();
  await press('ArrowLeft', 13);
  expect(await texts('.defer .fate')).toEqual(['will run', 'skipped']);
  await press('ArrowUp', 12);
  expect(await texts('.defer .fate')).toEqual(['pending', 'pending']);
  await press('Shift+ArrowDown', 19);
  await press('Home', 18);
  await press('ArrowDown', 19);
  await press('ArrowDown', 20);
  await press('ArrowDown', 19);
  await click('Breakpoint on line 12');
  await click('Run to a breakpoint');
  await reaches(12);
  await click('Run back to a breakpoint');
  await eventually(() => texts('.position')).toEqual(['5 / 31']);
  expect(requests.filter((url) => url.includes('/api/'))).toEqual([]);

  await ui.button('Share').click();
  const link = await ui.dialog.getByLabel('Self-contained link').inputValue();
  const other = await blank({ ...PHONE, colorScheme: 'dark' });
  await other.page.goto(link);
  await eventually(() => other.page.locator('.position').allInnerTexts()).toEqual(['5 / 31']);
  expect(await seriousFindings(other.page)).toEqual([]);
});

test('two variants go to their failures, and to where their output parts', async () => {
  const design = (last: string, helper: string) =>
    mainWith(`std.debug.print("same\\n", .{});\n    ${last}\n    std.debug.print("end\\n", .{});`, helper);
  const ui = await open(
    penOf(
      design('try read(0);', 'fn read(n: u8) !void {\n    if (n == 0) return error.Empty;\n}'),
      design('_ = read(0) orelse 0;', 'fn read(n: u8) ?u8 {\n    return if (n == 0) null else n;\n}'),
    ),
    LAPTOP,
  );
  await ui.tab('Replay').click();
  await ui.run();
  const [a, b] = [0, 1].map((variant) => driveReplay(ui.page.locator('zigpen-replay-pane').nth(variant)));
  await ui.button('Go to the failures').click();
  await Promise.all([a!.reaches(8), b!.reaches(4)]);
  await ui.button('Go to where the output differs').click();
  await Promise.all([a!.reaches(8), b!.reaches(5)]);
});

test('typed input is replayed, and a list of a thousand nodes stays readable', async () => {
  const source = `const std = @import("std");
const Node = struct { next: ?*Node };
pub fn main(init: std.process.Init) !void {
    var buffer: [16]u8 = undefined;
    var stdin = std.Io.File.stdin().reader(init.io, &buffer);
    const count = try std.fmt.parseInt(u32, try stdin.interface.takeDelimiterExclusive('\\n'), 10);
    var head: ?*Node = null;
    for (0..count) |_| {
        const node = try init.arena.allocator().create(Node);
        node.* = .{ .next = head };
        head = node;
    }
    if (head == null) return error.Empty;
}`;
  const ui = await open(penOf(source), LAPTOP);
  await ui.button('Run').click();
  const prompt = ui.page.locator('zigpen-prompt').getByRole('textbox');
  await prompt.fill('1000');
  await prompt.press('Enter');
  await ui.finished();
  await ui.tab('Replay').click();
  const { pane, texts, reaches } = driveReplay(ui.page.locator('zigpen-replay-pane'));
  await pane.getByRole('slider').fill('4005');
  await reaches(13);
  await pane.getByText('Memory').click();
  await eventually(() => texts('button.box b')).toEqual([...Array(3).fill('main.Node'), '997 × main.Node']);
  expect(await pane.locator('.box.leaked').count()).toBe(0);
});
