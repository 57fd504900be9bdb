import { expect, test } from 'vitest';
import { decodeLink } from '../../web/playground/storage/link.ts';
import { ECHO, ENDLESS_RUN, FAILING, printing } from '../support/programs.ts';
import { eventually, pre, snippet, useHostPages } from './support.ts';

const { server, open } = useHostPages();

const NULLABLE = 'fn get() ?u8 {\n    return null;\n}\npub fn main() u8 {\n    return get() orelse 2;\n}\n';

test('from another origin, under the documented policy, a reader runs, edits and resets', async () => {
  const { page, widget, requests } = await open(snippet(FAILING));
  const ui = widget();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  await ui.run();
  expect(await ui.places('errorReturnTrace')).toEqual(['main.zig:2:5', 'main.zig:5:5']);
  expect(await ui.listing().locator('.label').allTextContents()).toEqual(['error.Oops', 'passed on']);
  expect(requests.filter((request) => request.endsWith('/api/v1/run'))).toEqual([]);

  await ui
    .listing()
    .getByText('fn', { exact: true })
    .first()
    .click({ position: { x: 1, y: 5 } });
  await eventually(() => ui.element.locator('.cm-focused').count()).toBe(1);
  await page.keyboard.press('Enter');
  await ui.element.getByText('edited since this run').waitFor();
  await page.keyboard.press('Control+Enter');
  await eventually(() => ui.places('errorReturnTrace')).toEqual(['main.zig:3:5', 'main.zig:6:5']);

  await ui.button('Reset').click();
  expect(await ui.element.locator('zigpen-results').count()).toBe(0);
  expect(await ui.call()).toMatchObject({ errorReturnTrace: [{ line: 2 }, { line: 5 }] });
});

test('run() and the event give the result, and no inner event gets out', async () => {
  const { page, widget } = await open(snippet(ECHO, `stdin="in" args="a 'b c'" optimize="ReleaseSafe"`));
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ['result', 'edit', 'run', 'jump'])
      document.addEventListener(`zigpen-${type}`, ({ detail }) =>
        heard.push([type, detail.variant, detail.result.stdout]),
      );
  });
  const ui = widget();
  expect(await ui.call()).toMatchObject({ status: 'exited', exitCode: 2, stdout: 'in', stderr: '[a][b c]' });
  await ui.element.getByLabel('stdin').fill('typed');
  await ui.setCode(`${ECHO}// edited`);
  await ui.run();
  expect(await page.evaluate(() => heard)).toEqual([
    ['result', 0, 'in'],
    ['result', 0, 'typed'],
  ]);

  await ui.element.getByLabel('args').fill('"open');
  await ui.run();
  expect(await ui.alert.textContent()).toContain('A " is not closed.');
});

test('mode and optimize reach the compiler', async () => {
  const source = `pub fn main() u8 { return @intFromEnum(@import("builtin").mode); }\ntest "one" {}\n`;
  const { widget } = await open(snippet(source, 'optimize="ReleaseSmall"') + snippet(source, 'mode="test"'));
  expect(await widget().call()).toMatchObject({ exitCode: 3, tests: [] });
  expect(await widget(undefined, 1).call()).toMatchObject({
    tests: [{ name: 'main.test.one', status: 'pass' }],
  });
});

test('a comparison runs its variants on one input, and says how they differ', async () => {
  const { widget } = await open(
    `<zig-compare>${snippet(FAILING, 'name="Error"')}${pre(NULLABLE, 'data-name="Null"')}</zig-compare>`,
  );
  const ui = widget('zig-compare');
  expect(await ui.call()).toMatchObject([{ error: 'Oops' }, { exitCode: 2, flow: [{ kind: 'null' }] }]);
  expect(await ui.element.locator('[part=summary]').textContent()).toBe(
    'A fails with error.Oops from line 2 in parse; B exits with 2.',
  );
  expect(await ui.button('Run').count()).toBe(1);
  await ui.cell('flow', 1).getByRole('button').last().click();
  await eventually(() =>
    ui.element.locator('.pane').last().locator('.cm-activeLineGutter').textContent(),
  ).toBe('5');
});

test('a frame in a second file opens that file, and each file keeps its edits', async () => {
  const main = 'pub fn main() !void {\n    try @import("lib/a.zig").f();\n}\n';
  const { widget } = await open(
    `<zig-snippet src="code/main.zig"><pre data-file="lib/a.zig" data-src="code/a.zig"></pre></zig-snippet>`,
    {
      files: {
        'code/main.zig': main,
        'code/a.zig': '\uFEFFpub fn f() !void {\r\n    return error.Deep;\r\n}\r\n',
      },
    },
  );
  const ui = widget();
  expect(await ui.code()).toBe(main);
  await ui.run();
  await ui.element.getByRole('button', { name: /lib\/a.zig:2:5/ }).click();
  await eventually(() => ui.editor().textContent()).toContain('error.Deep');
  await ui.setCode('pub fn f() !void { return error.Other; }');
  await ui.button('main.zig').click();
  await eventually(() => ui.editor().textContent()).toContain('@import');
  expect(await ui.call()).toMatchObject({ error: 'Other' });
});

test('a shared snippet comes with its variants and inputs', async () => {
  const inputs = [
    { name: 'First', stdin: 'one' },
    { name: 'Second', stdin: 'two', env: { WHO: 'me' } },
  ];
  const { id } = await server.client.share({
    variants: [
      { name: 'Echo', source: ECHO },
      { name: 'Fail', source: FAILING },
    ],
    inputs,
  });
  const { widget } = await open(
    `<zig-compare snippet="${id}"></zig-compare><zig-snippet snippet="nothing"></zig-snippet>`,
  );
  await widget().element.getByRole('combobox').selectOption('Second');
  expect(await widget().call()).toMatchObject([{ stdout: 'two', stderr: ' for me' }, { error: 'Oops' }]);
  expect(await widget('zig-snippet').alert.textContent()).toContain('There is no snippet with this id');
});

test('Stop ends an endless program, and a newer run replaces an older', async () => {
  const { widget } = await open(snippet(ENDLESS_RUN));
  const ui = widget();
  const call = ui.element.evaluate((element) => element.run().catch(({ name }) => name));
  await ui.cell('outcome').getByText('Running…').waitFor();
  await ui.button('Stop').click();
  expect(await call).toBe('AbortError');
  await ui.element.getByText('stopped').waitFor();

  const outcomes = await ui.element.evaluate(async (element, source) => {
    const older = element.run().catch(({ name }) => name);
    await new Promise((resolve) => setTimeout(resolve));
    element.querySelector('code').textContent = source;
    return [(await element.run()).stderr, await older];
  }, printing('newer'));
  expect(outcomes).toEqual(['newer', 'AbortError']);
});

test('Copy and the playground link carry the edited code', async () => {
  const { page, widget } = await open(snippet(FAILING, 'stdin="in"'), {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const ui = widget();
  await ui.setCode('pub fn main() void {} // mine');
  await ui.button('Copy').click();
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(
    'pub fn main() void {} // mine\n',
  );

  const link = ui.element.getByRole('link', { name: 'Open in playground' });
  expect(await decodeLink(new URL(await link.getAttribute('href')).hash)).toMatchObject({
    inputs: [{ stdin: 'in' }],
  });
  const [playground] = await Promise.all([page.context().waitForEvent('page'), link.click()]);
  await eventually(() => playground.locator('.cm-content').textContent()).toContain('// mine');
});

test('Copy works on a page that has no clipboard API', async () => {
  const { page, widget } = await open(snippet(FAILING), { permissions: ['clipboard-read'] });
  await page.evaluate(() => void (navigator.clipboard.writeText = undefined));
  await widget().button('Copy').click();
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(FAILING);
});

test('read-only code runs, and cannot be changed even where a frame opens it', async () => {
  const { page, widget } = await open(snippet(FAILING, 'readonly'));
  const ui = widget();
  await ui.listing().click();
  await ui.run();
  expect([await ui.button('Edit').count(), await ui.editor().count()]).toEqual([0, 0]);
  await ui.element.getByRole('button', { name: /main.zig:5:5/ }).click();
  await eventually(() => ui.element.locator('.cm-focused').count()).toBe(1);
  await page.keyboard.type('broken');
  expect(await ui.call()).toMatchObject({ error: 'Oops' });
});

test("the editor completes std from the server's index", async () => {
  const { page, widget } = await open(snippet(FAILING));
  await widget().setCode('const std = @import("std");\nconst x = ');
  await page.keyboard.type('std.fmt.parseI');
  await widget()
    .element.getByRole('option', { name: /^parseInt/ })
    .first()
    .waitFor();
});

test('code, names and output stay text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const { widget } = await open(snippet(printing(markup), `name="${markup}"`));
  await widget().run();
  expect(await widget().output('stderr')).toBe(markup);
  expect(await widget().element.locator('img').count()).toBe(0);
});
