import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.ts';
import { FAILING, printing } from '../support/programs.ts';
import { startTestServer } from '../support/server.ts';
import { eventually, pageOf, pre, serveFolder, snippet, useHostPages } from './support.ts';

const { server, visit, publish, open } = useHostPages();

const BUDGET_BYTES = 20_000;

test('twenty widgets cost 20 KB and start nothing; the runner and the editor then load once', async () => {
  const blocks = Array.from({ length: 17 }, (_, index) => snippet(printing(`number ${index}`)));
  const others = `<zig-snippet src="a.zig"></zig-snippet>${pre(FAILING, 'class="language-zig"')}
    <zig-compare>${pre(FAILING)}${pre(FAILING)}</zig-compare>`;
  const url = await publish(blocks.join('') + others, {
    script: 'data-upgrade',
    files: { 'a.zig': FAILING },
  });
  const { page, widget, requests } = await visit();
  const responses = [];
  page.on('response', (response) => response.url().startsWith(server.url) && responses.push(response));
  await page.goto(url, { waitUntil: 'networkidle' });
  await eventually(() => page.getByRole('button', { name: 'Run' }).count()).toBe(20);

  const sum = async (size) => (await Promise.all(responses.map(size))).reduce((a, b) => a + b);
  // Chromium asks for Brotli, so what a browser with only gzip would get is measured too.
  expect(
    await sum(async (response) => (await response.request().sizes()).responseBodySize),
  ).toBeLessThanOrEqual(BUDGET_BYTES);
  expect(await sum(async (response) => gzipSync(await response.body()).length)).toBeLessThanOrEqual(
    BUDGET_BYTES,
  );
  expect(requests.filter((request) => request.includes('/api/'))).toEqual([]);
  expect(page.workers()).toEqual([]);

  const count = (pattern: RegExp) => requests.filter((request) => pattern.test(request)).length;
  for (const index of [3, 4])
    expect(await widget(undefined, index).call()).toMatchObject({ stderr: `number ${index}` });
  expect([count(/running/), count(/editing/), count(/^POST/), page.workers().length]).toEqual([1, 0, 2, 1]);
  for (const index of [5, 6]) await widget(undefined, index).setCode('// edited');
  expect([count(/running/), count(/editing/), count(/^POST/)]).toEqual([1, 1, 2]);
});

test('without JavaScript the code is there to read', async () => {
  const { page } = await open(snippet(FAILING), { javaScriptEnabled: false });
  expect(await page.locator('pre').innerText()).toBe(FAILING);
});

test('a server that goes away gets a message and a retry, and the edits are kept', async () => {
  let own = await startTestServer();
  const port = Number(new URL(own.url).port);
  const tag = `<script type="module" src="${own.url}/embed.js"></script>`;
  const { widget } = await visit(
    await serveFolder(folderWith({ 'index.html': pageOf(snippet(FAILING), tag) })),
  );
  const ui = widget();
  await ui.listing().waitFor();
  try {
    // First before the runner's own code has been fetched, and then after.
    for (const text of ['first', 'second']) {
      await ui.setCode(printing(text));
      await own.close();
      await ui.run();
      expect(await ui.alert.textContent()).toContain(`The server at ${own.url} cannot be reached.`);
      await expect(ui.call()).rejects.toThrow('cannot be reached');
      own = await startTestServer({ port });
      await ui.button('Try again').click();
      await eventually(() => ui.output('stderr')).toBe(text);
    }
  } finally {
    await own.close();
  }
}, 300_000);

test('a src that is missing shows the fallback, and can be tried again', async () => {
  const { page, widget } = await open(snippet('fallback', 'src="a.zig"'), { files: { 'b.zig': FAILING } });
  expect(await widget().alert.textContent()).toContain('a.zig could not be loaded: HTTP 404.');
  expect(await page.getByText('fallback').isVisible()).toBe(true);
  await page.route('**/a.zig', (route) => route.fulfill({ body: FAILING }));
  await widget().button('Try again').click();
  expect(await widget().code()).toBe(FAILING);
});

test('the server attribute outranks data-server, which outranks where the script came from', async () => {
  const { widget, requests } = await open(snippet(FAILING) + snippet(FAILING, `server="${server.url}/"`), {
    script: `data-server="${server.url}/elsewhere"`,
  });
  await expect(widget().call()).rejects.toThrow('There is no route');
  expect(requests).toContain(`POST ${server.url}/elsewhere/api/v1/compile`);
  expect(await widget(undefined, 1).call()).toMatchObject({ error: 'Oops' });
});
