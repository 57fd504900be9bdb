import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, zigpen } from '../support/cli.ts';
import { FAILING, printing } from '../support/programs.ts';
import { eventually, pageOf, pre, serveFolder, snippet, useHostPages } from './support.ts';

const { open, visit } = useHostPages();

const block = (code: string, attributes = '') => pre(code, `class="language-zig" ${attributes}`);
const buttonsOf = (page) =>
  page
    .locator('pre.language-zig')
    .evaluateAll((blocks) =>
      blocks.map(({ nextElementSibling: next }) =>
        next?.shadowRoot
          ? (next.shadowRoot.querySelector('[part=run]')?.textContent.trim() ?? 'no-run')
          : 'plain',
      ),
    );

const MISTYPED = 'fn text() u8 {\n    return "text";\n}';
const BOOK = [
  block('pub fn main() void {\n    std.debug.print("whole", .{});\n}'),
  block('var unused: u8 = 1;\nstd.debug.print("bare", .{});'),
  block(MISTYPED),
  block('const y = parse(text);'),
  block(`// zigpen: no-run readonly\n${FAILING}`),
  block(MISTYPED.replace('"text"', '1'), 'data-no-run data-expect="compiles"'),
  block('pub fn main() void {\n    @import("earlier.zig").run();\n}'),
].join('');

test('each block gets the button that suits it, or none', async () => {
  const { page, widget } = await open(BOOK, { script: 'data-upgrade' });
  await eventually(() => buttonsOf(page)).toEqual([
    'Run',
    'Run',
    'Check',
    'plain',
    'no-run',
    'plain',
    'no-run',
  ]);
  expect(await widget().call()).toMatchObject({ stderr: 'whole' });
  expect(await widget(undefined, 1).call()).toMatchObject({ stderr: 'bare' });
  const checked = widget(undefined, 2);
  expect(await checked.call()).toMatchObject({
    diagnostics: [{ line: 2, message: expect.stringContaining('expected type') }],
  });
  await checked.setCode(printing('now whole'));
  await checked.run();
  expect(await checked.output('stderr')).toBe('now whole');
  expect(await widget(undefined, 3).button('Edit').count()).toBe(0);
});

test('a fragment that zigpen build saw fail stays plain', async () => {
  const tag = '<script type="module" src="/embed.js" data-upgrade></script>';
  const folder = folderWith({ 'index.html': pageOf(BOOK, tag) });
  const { snippets } = JSON.parse((await zigpen(['build', '--json', folder])).stdout);
  expect(snippets.map(({ kind, outcome }) => [kind, outcome])).toEqual([
    ['run', 'ok'],
    ['run', 'ok'],
    ['plain', 'compile_error'],
    ['plain', null],
    ['no-run', null],
    ['plain', 'compiles'],
    ['no-run', null],
  ]);
  expect(JSON.parse(fs.readFileSync(path.join(folder, 'zigpen-widget/blocks.json'), 'utf8')).version).toBe(1);
  const { page } = await visit(await serveFolder(folder));
  await eventually(() => buttonsOf(page)).toEqual([
    'Run',
    'Run',
    'plain',
    'plain',
    'no-run',
    'plain',
    'no-run',
  ]);
}, 300_000);

test('a misspelt directive or expectation is an error', async () => {
  const { widget } = await open(block(`// zigpen: stdn=1\n${FAILING}`), { script: 'data-upgrade' });
  expect(await widget().alert.textContent()).toContain('"stdn" is not a directive');
  const folder = folderWith({ 'a.html': pageOf(snippet(FAILING, 'expect-sterr="a"')) });
  expect(await zigpen(['build', folder])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('expect-sterr is not an expectation'),
  });
});

test('a widget says that its failure was forced', async () => {
  const source = 'fn step() error{Full}!void {}\npub fn main() !void {\n    try step();\n}';
  const fail = { kind: 'call', file: 'main.zig', line: 3, column: 5, occurrence: 1, error: 'Full' };
  const ui = (await open(snippet(source, `fail='${JSON.stringify(fail)}'`))).widget();
  expect(await ui.call()).toMatchObject({ error: 'Full' });
  expect(await ui.element.locator('.summary').innerText()).toBe(
    'On purpose, the call at main.zig:3:5 fails with error.Full.',
  );

  const short = (await open(snippet(source, 'fail="call:main.zig:3:5,error=Full"'))).widget();
  expect(await short.call()).toMatchObject({ error: 'Full' });
  await short.setCode(`// It moves with its code.\n${source}`);
  expect(await short.call()).toMatchObject({ error: 'Full', notices: [] });
});

test('a dark mode that is only a class is followed, unless the widget has a theme', async () => {
  const { page, widget } = await open(snippet(FAILING) + snippet(`// zigpen: theme=light\n${FAILING}`));
  await widget(undefined, 1).listing().waitFor();
  const schemes = () =>
    page
      .locator('[part=widget]')
      .evaluateAll((all) => all.map((frame) => getComputedStyle(frame).colorScheme));
  expect(await schemes()).toEqual(['normal', 'light']);
  await page.evaluate(() => document.documentElement.classList.add('dark'));
  expect(await schemes()).toEqual(['dark', 'light']);
});

test('printing gives all the code, wrapped, and the result, with no buttons', async () => {
  const long = `// ${'word '.repeat(80)}\n${'// more\n'.repeat(300)}${printing('printed')}`;
  const { page, widget } = await open(snippet(long).repeat(2));
  await widget().run();
  await widget(undefined, 1).button('Edit').click();
  await widget(undefined, 1).editor().waitFor();
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  const cutOff = (node) => [node.scrollHeight - node.clientHeight, node.scrollWidth - node.clientWidth];
  expect(await widget().listing().evaluate(cutOff)).toEqual([0, 0]);
  await eventually(() => widget(undefined, 1).element.locator('.cm-line').count()).toBeGreaterThan(300);
  expect(await page.locator('.cm-scroller').evaluate(cutOff)).toEqual([0, 0]);
  expect(await widget().cell('stderr').isVisible()).toBe(true);
  expect(await page.locator('.toolbar:visible').count()).toBe(0);
});
