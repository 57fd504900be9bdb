import fs from 'node:fs';
import { expect, test } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { decodeLink } from '../../web/playground/storage/link.ts';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { server, open } = usePlayground();

const LATEST = RELEASES[0];
const REPORTS = mainWith(
  'std.debug.print("{s} {d}\\n", .{ @import("builtin").zig_version_string, @bitSizeOf(usize) });',
);
/** Compiles up to 0.14. */
const OLD = mainWith('try std.io.getStdOut().writeAll("old\\n");');

const on = (zig, source) => ({ variants: [{ name: 'One', zig, source }] });
const picker = (ui, letter = 'A') => ui.page.getByLabel(`Zig release of ${letter}`);
const draftsReleases = (ui) =>
  ui.page.evaluate(() => JSON.parse(Object.values(localStorage)[0]).pen.variants.map(({ zig }) => zig));

test('a new pen is on the latest release, and each variant has its own release and usize', async () => {
  const ui = await open(penOf(''));
  await ui.button('New').click();
  await eventually(() => picker(ui).inputValue()).toBe(`Zig ${LATEST.id}`);
  await ui.setCode(REPORTS);
  await ui.button('Add a variant').click();
  await picker(ui, 'B').selectOption('Zig 0.15');
  await ui.button('Build settings of B').click();
  await ui.page.getByLabel('Size of usize', { exact: true }).selectOption('32 bits');
  await ui.button('Close').click();
  await ui.run();
  expect([await ui.output('stderr', 0), await ui.output('stderr', 1)]).toEqual([
    `${LATEST.version} 64\n`,
    '0.15.2 32\n',
  ]);
  expect(await draftsReleases(ui)).toEqual([LATEST.id, '0.15']);
});

test('a link from before there were releases still means 0.16 with a 32-bit usize', async () => {
  const ui = await open(
    fs.readFileSync(new URL('../web/fixtures/link-v1.txt', import.meta.url), 'utf8').trim(),
  );
  expect(await picker(ui).inputValue()).toBe('Zig 0.16');
  await ui.setCode(REPORTS);
  await ui.run();
  expect(await ui.output('stderr')).toBe('0.16.0 32\n');
});

test('one click switches to the release on which the program compiles', async () => {
  const ui = await open(on(LATEST.id, OLD));
  await ui.button('Switch to 0.14').waitFor();
  await ui.run();
  await ui.button('Run on 0.14').click();
  expect(await ui.output('stdout')).toBe('old\n');
  expect(await picker(ui).inputValue()).toBe('Zig 0.14');
});

test('auto shows the release that it found, and drafts and links pin that', async () => {
  const ui = await open(on('0.16', OLD));
  await picker(ui).selectOption('Auto');
  await eventually(() => picker(ui).inputValue()).toBe('Auto: 0.14');
  expect(await draftsReleases(ui)).toEqual(['0.14']);
  await ui.button('Share').click();
  const link = (name) => ui.page.getByRole('textbox', { name }).inputValue();
  expect((await decodeLink(new URL(await link('Self-contained link')).hash)).variants[0].zig).toBe('0.14');
  expect((await server.client.snippet((await link('Short link')).split('/').at(-1))).variants[0].zig).toBe(
    '0.14',
  );
});

test('a draft keeps auto while its errors leave the release a guess', async () => {
  const ui = await open(on('0.16', `${OLD}\nconst typo = lsit;`));
  await picker(ui).selectOption('Auto');
  await eventually(() => picker(ui).inputValue()).toBe('Auto: 0.14');
  expect(await draftsReleases(ui)).toEqual(['auto']);
});

test('Run on every release gives a row for each, and says where the outcome changes', async () => {
  const ui = await open(on('0.14', OLD));
  await ui.openView('Compare', 'Releases');
  await ui.button('Run on every release').click();
  await ui.finished();
  const rows = ui.page.locator('.release > details > summary');
  expect(await rows.locator('b').allTextContents()).toEqual(RELEASES.map(({ version }) => version));
  expect(await rows.locator('.badge').allTextContents()).toEqual(
    RELEASES.map(({ id }) => (id <= '0.14' ? 'exit 0' : 'compile error')),
  );
  expect(await rows.filter({ hasText: 'changed' }).allInnerTexts()).toEqual([
    expect.stringMatching(/^0\.15[^]*outcome changed since 0\.14/),
  ]);
  await ui.button('Use Zig 0.13').click();
  expect(await picker(ui).inputValue()).toBe('Zig 0.13');
});

test("while the server fetches a release, the page shows the server's progress", async () => {
  const ui = await open(on('0.16', OLD));
  // Every release is installed here, so the server's part in a download is played by these two routes.
  const meta = await server.client.meta();
  let progress = 'downloading Zig 0.14.1: 10%';
  await ui.page.route('**/meta', (route) =>
    route.fulfill({
      json: {
        ...meta,
        releases: [{ ...meta.releases.find(({ id }) => id === '0.14'), ready: false, progress }],
      },
    }),
  );
  await ui.page.route(/\/(?:check|compile)$/, () => {});
  await picker(ui).selectOption('Zig 0.14');
  await ui.pane().getByText('Downloading Zig 0.14.1: 10%…').waitFor();
  await ui.button('Run').click();
  progress = 'unpacking Zig 0.14.1';
  await ui.cell('outcome').getByText('Unpacking Zig 0.14.1…').waitFor();
});
