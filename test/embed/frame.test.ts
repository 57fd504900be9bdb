import { Hono } from 'hono';
import { expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../server/index.ts';
import { folderWith } from '../support/cli.ts';
import { FAILING } from '../support/programs.ts';
import { TEST_OPTIONS } from '../support/server.ts';
import { driveWidget, pageOf, serveFolder, useHostPages } from './support.ts';

const { server, visit } = useHostPages();

const NAME = '"><img src=x>';
const SOURCE = `${FAILING}// </noscript><img src=x>\n`;
const share = () =>
  server.client.share({
    variants: [
      { name: NAME, source: SOURCE },
      { name: 'B', source: FAILING },
    ],
  });
const oembed = (query: Record<string, string>) =>
  fetch(`${server.url}/api/v1/oembed?${new URLSearchParams(query)}`);

async function frameIn(markup: string) {
  const { page } = await visit(await serveFolder(folderWith({ 'index.html': pageOf(markup) })));
  const frame = page.frameLocator('iframe');
  return { page, frame, ui: driveWidget(frame.locator('zig-compare')) };
}

test("a site finds the iframe from a snippet's link, and it runs there", async () => {
  const { page: snippetPage } = await visit(server.url + (await share()).url);
  const address = await snippetPage.locator('link[type="application/json+oembed"]').getAttribute('href');
  const reply = await (await fetch(`${address}&maxwidth=700&maxheight=5000`)).json();
  expect(reply).toMatchObject({
    version: '1.0',
    type: 'rich',
    title: `Zig: ${NAME} vs B`,
    width: 700,
    height: 420,
  });

  const { page, frame, ui } = await frameIn(reply.html);
  await ui.run();
  expect(await ui.places('errorReturnTrace')).toEqual(['main.zig:2:5', 'main.zig:5:5']);
  expect(await frame.locator('html').evaluate((html) => html.scrollHeight)).toBe(420);
  expect([await page.locator('img').count(), await frame.locator('img').count()]).toEqual([0, 0]);
});

test('in a sandbox that allows only scripts it edits and runs', async () => {
  const { ui } = await frameIn(
    `<iframe sandbox="allow-scripts" width="800" height="500" src="${server.url}/embed/${(await share()).id}"></iframe>`,
  );
  await ui.setCode('pub fn main() u8 { return 7; }');
  expect(await ui.call()).toMatchObject([{ exitCode: 7 }, { error: 'Oops' }]);
});

test('with no scripts it shows the code', async () => {
  const { frame } = await frameIn(
    `<iframe sandbox src="${server.url}/embed/${(await share()).id}"></iframe>`,
  );
  expect(await frame.locator('pre').allTextContents()).toEqual([SOURCE, FAILING]);
});

test('it takes a theme and readonly, and a wrong id is explained inside the frame', async () => {
  const { widget } = await visit(`${server.url}/embed/${(await share()).id}?theme=dark&readonly`);
  expect(await widget().element.evaluate(({ theme, readonly }) => [theme, readonly])).toEqual(['dark', true]);
  const { frame } = await frameIn(`<iframe src="${server.url}/embed/nothing"></iframe>`);
  await frame.getByText('There is no snippet with this id.').waitFor();
  expect((await fetch(`${server.url}/embed/${(await share()).id}?theme=pink`)).status).toBe(400);
});

test('oEmbed refuses with the cause', async () => {
  const url = server.url + (await share()).url;
  for (const [query, status, cause] of [
    [{}, 400, 'url parameter'],
    [{ url: 'nonsense' }, 404, 'is not the address of a shared snippet'],
    [{ url: `${server.url}/s/0000000000000000` }, 404, 'There is no snippet'],
    [{ url, format: 'xml' }, 501, 'The only format is json'],
    [{ url, maxwidth: 'wide' }, 400, 'maxwidth must be a number'],
  ] as const) {
    expect(await (await oembed(query)).json()).toMatchObject({
      status,
      detail: expect.stringContaining(cause),
    });
  }
});

test('every address keeps the path that the app is mounted at', async () => {
  const { port, ...options } = TEST_OPTIONS;
  const zigpen = await createApp({ ...options, dataDir: folderWith() });
  onTestFinished(() => zigpen.close());
  const app = new Hono().route('/zig', zigpen);
  const text = async (url: string, init?: RequestInit) => (await app.request(url, init)).text();
  const { id, url } = JSON.parse(await text('/zig/api/v1/snippets', { method: 'POST', body: FAILING }));
  const [, address] = /oembed" href="(.*?)"/.exec(await text(url))!;
  expect(JSON.parse(await text(address!)).html).toContain(`src="http://localhost/zig/embed/${id}"`);
  expect(await text(`/zig/embed/${id}`)).toContain('src="/zig/embed.js"');
});

test("the playground's Share dialog gives HTML that works on another site", async () => {
  const { page } = await visit(server.url + (await share()).url);
  await page.locator('.cm-content').first().waitFor();
  await page.getByRole('button', { name: 'Share' }).click();
  const markup = await page.getByRole('textbox', { name: 'HTML' }).inputValue();
  const { widget } = await visit(await serveFolder(folderWith({ 'index.html': pageOf(markup) })));
  expect(await widget().call()).toMatchObject([{ error: 'Oops' }, { error: 'Oops' }]);
});
