import fs from 'node:fs';
import { expect, test } from 'vitest';
import { encodeLink } from '../../web/playground/storage/link.ts';
import { startTestServer } from '../support/server.ts';
import { seriousFindings } from './support/accessibility.ts';
import { eventually, mainWith, penOf, PHONE, usePlayground } from './support/playground.ts';

const { open, blank } = usePlayground();

const printing = (text) => mainWith(`std.debug.print("{s}", .{${text}});`);

test.each([
  ['light', 'desktop', {}],
  ['dark', 'desktop', {}],
  ['light', 'phone', PHONE],
  ['dark', 'phone', PHONE],
])(
  'axe finds nothing serious in any view: %s, %s',
  async (colorScheme, _, device) => {
    const ui = await open('', { colorScheme, ...device });
    const check = async () => {
      expect(await seriousFindings(ui.page)).toEqual([]);
      expect(await ui.page.evaluate(() => document.documentElement.scrollWidth)).toBe(
        ui.page.viewportSize().width,
      );
    };
    await ui.run();
    await check();
    for (const [name, content] of [
      [/Inputs/, '.input'],
      ['Compare', '.sentence'],
      ['Releases', '.release'],
      ['Diff', '.cm-changedText'],
      ['Code', '.members'],
    ]) {
      await ui.tab(name).click();
      await ui.page.locator(content).first().waitFor();
      await check();
    }
    for (const name of ['Examples', 'Drafts', 'Share', 'Build settings of A']) {
      await ui.button(name).click();
      await eventually(() => ui.dialog.locator('.spinner').count()).toBe(0);
      await check();
      await ui.button('Close').click();
    }
    await ui.setCode(mainWith('_ = std.io.getStdOut();'));
    await ui.run();
    await ui.tab('Results').click();
    await check();
  },
  300_000,
);

test('axe sees into the elements', async () => {
  const ui = await open(penOf(mainWith('')));
  await ui.page.evaluate(() => document.documentElement.style.setProperty('--zigpen-keyword', '#eee'));
  expect(await seriousFindings(ui.page)).toContainEqual(
    expect.stringMatching(/^color-contrast: .*tok-keyword/),
  );
});

test('the theme follows the system until it is switched, and the choice is kept', async () => {
  const ui = await open(penOf(''), { colorScheme: 'dark' });
  const brightness = () =>
    ui.pane().evaluate((pane) => Number(/\d+/.exec(getComputedStyle(pane).backgroundColor)));
  expect(await brightness()).toBeLessThan(64);
  await ui.button('Switch between light and dark').click();
  await ui.page.reload();
  expect(await brightness()).toBeGreaterThan(192);
});

test('on a phone one editor shows at a time, and a frame brings up its own', async () => {
  const ui = await open('', PHONE);
  expect(await ui.pane(1).isVisible()).toBe(false);
  await ui.run();
  await ui.cell('errorReturnTrace', 1).locator('.place').tap();
  await eventually(() => ui.cursorLine(1)).toBe(18);
  expect(await ui.pane(0).isVisible()).toBe(false);
  const { y } = await ui.pane(1).locator('.cm-activeLineGutter').boundingBox();
  expect(y).toBeGreaterThan(50);
  expect(y).toBeLessThan(PHONE.viewport.height);
});

test('the keyboard alone reaches the editor, leaves it, runs, and follows a frame', async () => {
  const ui = await open(penOf(mainWith('return error.Typed;')));
  const { keyboard } = ui.page;
  const hasFocus = (target) => target.evaluate((element) => element.matches(':focus'));
  async function tabTo(target) {
    for (let presses = 0; presses < 30 && !(await hasFocus(target)); presses++) await keyboard.press('Tab');
    expect(await hasFocus(target)).toBe(true);
  }
  await tabTo(ui.button('Keys'));
  await keyboard.press('Enter');
  await ui.dialog.getByText('Leave the editor').waitFor();
  await keyboard.press('Escape');
  expect(await hasFocus(ui.button('Keys'))).toBe(true);

  await tabTo(ui.editor());
  await keyboard.press('ControlOrMeta+Enter');
  await ui.finished();
  await keyboard.press('Escape');
  await tabTo(ui.tab('Results'));
  await keyboard.press('ArrowRight');
  await ui.page.getByRole('slider', { name: 'Step' }).waitFor();
  await keyboard.press('ArrowRight');
  await ui.page.getByLabel('stdin').waitFor();
  await keyboard.press('Home');
  await tabTo(ui.button(/main\.zig:3:5/));
  await keyboard.press('Enter');
  await eventually(() => hasFocus(ui.editor())).toBe(true);
  expect(await ui.cursorLine()).toBe(3);
  expect(await ui.code()).toBe(mainWith('return error.Typed;'));
});

test('a slow run shows progress, and never replaces a newer one', async () => {
  const ui = await open(penOf(mainWith('')));
  await ui.ready();
  const held = [];
  await ui.page.route('**/compile', (route) =>
    route.request().postData().includes('older') ? held.push(route) : route.continue(),
  );
  await ui.setCode(printing('"older"'));
  await ui.button('Run').click();
  await ui.cell('outcome').getByText('Compiling…').waitFor();
  await eventually(() => held.length).toBe(1);
  await ui.setCode(printing('"newer"'));
  await ui.run();
  expect(held[0].request().failure().errorText).toBe('net::ERR_ABORTED');
  expect(await ui.output('stderr')).toBe('newer');
});

test('an unreachable server gives a message and a retry, and the code is kept', async () => {
  const ui = await open(penOf(mainWith('')));
  await ui.page.context().setOffline(true);
  await ui.setCode(printing('"back"'));
  await ui.run();
  expect(await ui.cell('outcome').getByRole('alert').innerText()).toContain('cannot be reached');
  await ui.pane().getByText('cannot be reached').waitFor();
  await ui.page.context().setOffline(false);
  await ui.button('Try again', ui.cell('outcome')).click();
  expect(await ui.output('stderr')).toBe('back');
  await ui.ready();
});

test('over the rate limit, the page says so and waits as long as it is told', async ({ onTestFinished }) => {
  const limited = await startTestServer({ rateLimit: 1 });
  onTestFinished(() => limited.close());
  const ui = await blank();
  await limited.client.check({ source: '' });
  const statuses = [];
  ui.page.on(
    'response',
    (response) => response.request().method() === 'POST' && statuses.push(response.status()),
  );
  await ui.page.goto(`${limited.url}/${await encodeLink(penOf(mainWith('')))}`);
  await ui.button('Run').click();
  await ui
    .cell('outcome')
    .getByText(/The server is busy\. Trying again in \d+ s/)
    .waitFor();
  await ui.button('Stop').click();
  await ui.button('Run').click();
  await ui
    .cell('outcome')
    .getByText(/The server is busy/)
    .waitFor();
  expect(statuses).toEqual([429]);
});

test('a request that meets a full queue is made again', async () => {
  const ui = await open(penOf(mainWith('')));
  await ui.ready();
  const times = [];
  await ui.page.route('**/compile', (route) =>
    times.push(Date.now()) === 1
      ? route.fulfill({ status: 503, headers: { 'retry-after': '1' } })
      : route.continue(),
  );
  await ui.setCode(printing('"at last"'));
  await ui.run();
  expect(await ui.output('stderr')).toBe('at last');
  expect(times).toHaveLength(2);
  expect(times[1] - times[0]).toBeGreaterThan(900);
});

test('output is text, with its colours and without its links', async () => {
  const ui = await open(
    penOf(
      printing(
        String.raw`"<img src=x onerror=alert(1)>\x1b[1;38;2;1;2;3mexact\x1b[0m\x1b[38;5;196mred\x1b[0m\x1b]8;;javascript:1\x07link\x1b]8;;\x07"`,
      ),
    ),
  );
  await ui.run();
  const pre = ui.cell('stderr').locator('pre');
  expect(await pre.textContent()).toBe('<img src=x onerror=alert(1)>exactredlink');
  expect(await pre.locator(':not(span, slot)').count()).toBe(0);
  const colour = (text) =>
    pre.getByText(text, { exact: true }).evaluate((span) => getComputedStyle(span).color);
  expect([await colour('exact'), await colour('red')]).toEqual(['rgb(1, 2, 3)', 'rgb(255, 0, 0)']);
});

async function downloaded(ui, name) {
  const download = ui.page.waitForEvent('download');
  await ui.button(name).click();
  return fs.readFileSync(await (await download).path());
}

test('a flood of coloured output is drawn only in part, and can be had whole', async () => {
  const pen = penOf(
    mainWith(String.raw`while (true) std.debug.print("{s}", .{"\x1b[31mx\x1b[32my\n" ** 100});`),
  );
  const ui = await open({ ...pen, inputs: [{ name: 'Long', timeoutMs: 30_000 }] });
  await ui.run();
  expect(await ui.cell('outcome').locator('.badge').textContent()).toBe('output limit');
  expect(await ui.cell('stderr').locator('pre span').count()).toBeLessThan(5000);
  expect(await downloaded(ui, 'Download all')).toHaveLength(1 << 20);
});

test('output that is not UTF-8 keeps its text, and offers its bytes', async () => {
  const ui = await open(penOf(printing(String.raw`"a\xffb"`)));
  await ui.run();
  expect(await ui.output('stderr')).toBe('a\uFFFDb');
  expect([...(await downloaded(ui, 'Download the exact bytes'))]).toEqual([0x61, 0xff, 0x62]);
});

test('a notice from the server is shown with the result', async () => {
  const ui = await open({ variants: [{ name: 'Built', source: mainWith(''), files: { 'build.zig': '' } }] });
  await ui.run();
  expect(await ui.page.locator('[part=notice]').innerText()).toContain('build.zig');
});
