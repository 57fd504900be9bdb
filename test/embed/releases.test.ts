import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, zigpen } from '../support/cli.ts';
import { withMain } from '../support/zig.ts';
import { eventually, pageOf, pre, serveFolder, snippet, useHostPages } from './support.ts';

const { server, open, visit } = useHostPages();

const REPORT = withMain(
  'std.debug.print("{d} {d}", .{ @import("builtin").zig_version.minor, @bitSizeOf(usize) });',
);
const stderrOf = async (ui) => (await ui.call()).stderr;

test("a widget's own release outranks the site's, and with neither it is 0.16 and 32 bits", async () => {
  const plain = await open(snippet(REPORT) + snippet(REPORT, 'zig="0.12"') + snippet(REPORT, 'usize="16"'));
  expect(await stderrOf(plain.widget())).toBe('16 32');
  await expect(plain.widget(undefined, 1).call()).rejects.toThrow(/zig.*0\.17/);
  expect(await plain.widget(undefined, 2).alert.textContent()).toContain('usize="16" is not one of 32, 64.');

  const { widget } = await open(
    pre(REPORT, 'class="language-zig"') + snippet(REPORT, 'zig="0.16" usize="32"'),
    { script: 'data-upgrade="0.17"' },
  );
  expect([await stderrOf(widget()), await stderrOf(widget(undefined, 1))]).toEqual(['17 64', '16 32']);
});

test('code for another release says so and switches, and Reset goes back', async () => {
  const { widget } = await open(snippet(withMain('std.debug.print("a" ** 2, .{});'), 'zig="0.17"'));
  const ui = widget();
  await ui.run();
  expect(await ui.element.locator('[part=message]').innerText()).toContain(
    'does not compile on Zig 0.17.1, but does on 0.16',
  );
  await ui.button('Run on 0.16').click();
  await eventually(() => ui.output('stderr')).toBe('aa');
  await ui.button('Reset').click();
  expect(await ui.call()).toMatchObject({ status: 'compile_error', zig: '0.17.1' });
});

test('a fix in the results opens the editor and fixes the code, but not in a read-only widget', async () => {
  const code = 'var n: u8 = 1;\nstd.debug.print("{d}", .{n});';
  const { widget } = await open(snippet(code) + snippet(code, 'readonly'));
  for (const index of [0, 1]) await widget(undefined, index).run();
  expect(await widget(undefined, 1).button('Make n a const').count()).toBe(0);
  await widget().button('Make n a const').click();
  await eventually(() => widget().editor().innerText()).toMatch(/^const n: u8/);
  expect(await stderrOf(widget())).toBe('1');
});

test('zigpen build names a release for the whole site, and a later build keeps it', async () => {
  const folder = folderWith({ 'index.html': pageOf(snippet(REPORT)) });
  expect(await zigpen(['build', '--zig', '0.17', folder])).toMatchObject({ code: 0 });
  const built = fs.readFileSync(path.join(folder, 'index.html'), 'utf8');
  expect(built).toContain('data-zig="0.17"');
  expect((await zigpen(['build', folder])).stdout).toContain('changed 0 pages');
  expect(await stderrOf((await visit(await serveFolder(folder))).widget())).toBe('17 64');
}, 200_000);

test("while the server fetches a release, the widget shows the server's progress", async () => {
  const { page, widget } = await open(snippet(REPORT, 'zig="0.14"'));
  // Every release is installed here, so the server's part in a download is played by these two routes.
  const meta = await server.client.meta();
  const releases = meta.releases.map((release) => ({
    ...release,
    ready: false,
    progress: `downloading Zig ${release.version}: 10%`,
  }));
  await page.route('**/meta', (route) =>
    route.fulfill({ json: { ...meta, releases }, headers: { 'access-control-allow-origin': '*' } }),
  );
  await page.route('**/compile', () => {});
  await widget().button('Run').click();
  await eventually(() => widget().cell('outcome').innerText()).toContain('Downloading Zig 0.14.1: 10%');
});
