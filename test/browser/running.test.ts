import { expect, test } from 'vitest';
import { encodeLink } from '../../web/playground/storage/link.ts';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { server, open, blank } = usePlayground();

const requestsOf = (page) => {
  const routes: string[] = [];
  page.on('request', (request) => routes.push(...(/\/api\/v1\/(\w+)/.exec(request.url())?.slice(1) ?? [])));
  return routes;
};

test('a newcomer runs the opening example, edits a line, and sees the trace move', async () => {
  const ui = await open();
  const routes = requestsOf(ui.page);
  expect(await ui.code(0)).toContain(') !Move {');
  expect(await ui.code(1)).toContain(') ?Move {');
  expect(await ui.editor().locator('.tok-keyword').first().textContent()).toBe('const');

  await ui.run();
  for (const variant of [0, 1]) {
    expect(await ui.cell('outcome', variant).innerText()).toMatch(/error\.BadMove\s+exit 1/);
    expect(await ui.output('stdout', variant)).toBe('you play rock\nyou play paper\n');
  }
  expect(await ui.places('errorReturnTrace', 0)).toEqual(['main.zig:9:5', 'main.zig:18:22']);
  expect(await ui.places('errorReturnTrace', 1)).toEqual(['main.zig:18:45']);
  await ui.page.getByText('stderr, as Zig prints it').click();
  expect(await ui.output('stderr', 0)).toMatch(/^error: BadMove\nmain\.zig:9:5: /);
  const [left, right] = await Promise.all([0, 1].map((variant) => ui.cell('stderr', variant).boundingBox()));
  expect(left.y).toBe(right.y);

  await ui.cell('errorReturnTrace', 1).locator('.place').click();
  await eventually(() => ui.cursorLine(1)).toBe(18);
  await ui.cell('errorReturnTrace', 0).getByRole('button').first().click();
  await eventually(() => ui.cursorLine(0)).toBe(9);

  await ui.page.keyboard.type('// Not a move.\n');
  await ui.cell('outcome', 0).getByText('edited since this run').waitFor();
  await ui.page.keyboard.press('ControlOrMeta+Enter');
  await ui.finished();
  expect(await ui.places('errorReturnTrace', 0)).toEqual(['main.zig:10:5', 'main.zig:19:22']);
  expect(routes).not.toContain('run');
});

test('one design’s error trace stands beside another’s panic', async () => {
  const ui = await open(penOf(mainWith('return error.Oops;'), mainWith('@panic("oops");')));
  await ui.run();
  const cells = [ui.cell('errorReturnTrace', 0), ui.cell('stackTrace', 1)];
  expect(await cells[0].locator('.title').textContent()).toContain('Error return trace');
  expect(await cells[1].locator('.title').textContent()).toContain('Stack trace');
  expect((await cells[0].boundingBox()).y).toBe((await cells[1].boundingBox()).y);
  expect(await ui.places('stackTrace', 1)).toEqual(['main.zig:3:5']);
  expect(await ui.cell('outcome', 1).innerText()).toMatch(/panic\s+exit 134[^]*oops/);
});

test('output streams from an endless loop, Stop keeps it, and the next run works', async () => {
  const pen = penOf(mainWith('std.debug.print("started\\n", .{});\n    while (true) {}'));
  const ui = await open({ ...pen, inputs: [{ name: 'Long', timeoutMs: 30_000 }] });
  await ui.button('Run').click();
  expect(await ui.output('stderr')).toBe('started\n');
  expect(await ui.cell('outcome').innerText()).toContain('Running…');
  await ui.button('Stop').click();
  await ui.cell('outcome').getByText('stopped').waitFor();
  expect(await ui.output('stderr')).toBe('started\n');

  await ui.setCode(mainWith('std.debug.print("again\\n", .{});'));
  await ui.run();
  expect(await ui.output('stderr')).toBe('again\n');
});

test('an endless loop ends at its time limit', async () => {
  const ui = await open({
    ...penOf(mainWith('while (true) {}')),
    inputs: [{ name: 'Short', timeoutMs: 300 }],
  });
  await ui.run();
  expect(await ui.cell('outcome').locator('.badge').textContent()).toBe('time limit');
});

test('a recursion too deep for a Worker can be run on the server', async () => {
  const depth = 'fn depth(n: u32) u32 {\n    return if (n == 0) 0 else 1 + depth(n - 1);\n}\n';
  const ui = await open(penOf(mainWith('std.debug.print("{d}\\n", .{depth(60_000)});', depth)));
  await ui.run();
  expect(await ui.cell('outcome').locator('.badge').textContent()).toBe('trap');
  await ui.button('Run on the server').click();
  await ui.cell('outcome').getByText('exit 0').waitFor();
  expect(await ui.output('stderr')).toBe('60000\n');
});

test('after a pause in typing, Run needs no request and no new worker', async () => {
  const ui = await open(penOf(mainWith('')));
  await ui.ready();
  const routes = requestsOf(ui.page);
  await ui.setCode(mainWith('std.debug.print("ahead\\n", .{});'));
  await ui.ready();
  expect(routes.filter((route) => route !== 'inspect' && route !== 'meta')).toEqual([
    'check',
    'compile',
    'artifacts',
  ]);

  await eventually(() => ui.page.workers().length).toBe(1);
  await ui.page.context().setOffline(true);
  await ui.run();
  expect(await ui.output('stderr')).toBe('ahead\n');
  expect(ui.page.workers()).toHaveLength(1);
});

test('an edit cancels the compile that nobody waits for', async () => {
  const ui = await open(penOf(mainWith('')));
  await ui.ready();
  // Held back, so that it is still in flight however quick the server is.
  await ui.page.route('**/compile', () => {}, { times: 1 });
  const sent = ui.page.waitForRequest('**/compile');
  await ui.setCode(mainWith('// first'));
  const first = await sent;
  const cancelled = ui.page.waitForEvent('requestfailed', (request) => request === first);
  await ui.setCode(mainWith('// second'));
  expect((await cancelled).failure().errorText).toBe('net::ERR_ABORTED');
  await ui.ready();
});

test('the code shows and runs before the editor has loaded', async () => {
  const ui = await blank();
  await ui.page.route('**/assets/zigpen-editor-*', () => {});
  const link = await encodeLink(penOf(mainWith('return error.Early;')));
  await ui.page.goto(`${server.url}/${link}`, { waitUntil: 'commit' });
  expect(await ui.pane().locator('pre').textContent()).toContain('return error.Early;');
  await ui.run();
  expect(await ui.places('errorReturnTrace')).toEqual(['main.zig:3:5']);
  expect(await ui.editor().count()).toBe(0);
});
