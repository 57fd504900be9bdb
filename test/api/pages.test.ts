import { Hono } from 'hono';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createApp, createClient } from '../../server/index.ts';
import { useBrowser } from '../support/browser.ts';
import { folderWith } from '../support/cli.ts';
import { rawGet } from '../support/http.ts';
import { FAILING } from '../support/programs.ts';
import { TEST_OPTIONS, useServer } from '../support/server.ts';

const server = useServer();
const browser = useBrowser();

const scriptOf = (page: string) => /src="([^"]+\.js)"/.exec(page)![1]!;

describe('the playground', () => {
  test.each(['/', '/s/0000000000000000'])(
    'at %s is isolated, under a strict policy, and revalidated',
    async (path) => {
      const { headers } = await rawGet(server.url, path);
      expect(headers).toMatchObject({
        'cache-control': 'no-cache',
        'cross-origin-opener-policy': 'same-origin',
        'cross-origin-embedder-policy': 'require-corp',
        'content-security-policy': expect.stringMatching(/^default-src 'none'.*frame-ancestors 'none'$/),
      });
      expect(headers['content-security-policy']).not.toMatch(/'unsafe-/);
    },
  );

  test('has assets that are immutable, compressed and open to other origins', async () => {
    const script = new URL(scriptOf(await (await fetch(server.url)).text()), server.url).pathname;
    expect((await rawGet(server.url, script, { 'accept-encoding': 'br' })).headers).toMatchObject({
      'cache-control': expect.stringContaining('immutable'),
      'content-encoding': 'br',
      'access-control-allow-origin': '*',
      'cross-origin-resource-policy': 'cross-origin',
    });
  });

  test.each([
    '/../server/index.js',
    '/assets/..%2F..%2Fserver%2Findex.js',
    '/..%5Cserver%5Cindex.js',
    '/a%00.js',
    '/%E0%A4%A.js',
  ])('serves no file for %s', async (path) => expect((await rawGet(server.url, path)).status).toBe(404));
});

test('the reference shows every operation and type of the OpenAPI document, and loads nothing else', async () => {
  const { paths, components } = await (await fetch(`${server.url}/api/v1/openapi.json`)).json();
  expect(components.schemas.RunRequest).toMatchObject({
    additionalProperties: false,
    properties: { timeoutMs: { maximum: 30_000 } },
  });

  const page = await browser.newPage();
  const events: string[] = [];
  page
    .on('request', (request) => events.push(request.url()))
    .on('console', (message) => events.push(message.text()));
  await page.goto(`${server.url}/api`);
  expect(events).toEqual([`${server.url}/api`]);
  const sections = await page.locator('section').evaluateAll((all) => all.map(({ id }) => `#${id}`));
  expect(sections).toHaveLength(Object.keys(paths).length + Object.keys(components.schemas).length);
  const links = await page
    .locator('a[href^="#"]')
    .evaluateAll((all) => all.map((link) => link.getAttribute('href')));
  expect(links.filter((link) => !sections.includes(link!))).toEqual([]);
  expect(await page.locator('#Result').innerText()).toMatch(/errorReturnTrace\s+Frame\[\]\s+Origin first/);
});

test("mounted under a path, the app gives out URLs under it and leaves the host's routes alone", async () => {
  const { port, ...options } = TEST_OPTIONS;
  const zigpen = await createApp({ ...options, dataDir: folderWith() });
  onTestFinished(zigpen.close);
  const host = new Hono().route('/zig', zigpen).get('/own', (c) => c.text('mine'));
  const client = createClient({ server: '/zig', fetch: async (url, init) => host.request(url, init) });

  const { artifact } = await client.compile({ source: FAILING });
  const page = await host.request((await client.share({ variants: [{ name: 'A', source: FAILING }] })).url);
  for (const url of [artifact!.url, scriptOf(await page.text()), '/zig/api']) {
    expect([url, (await host.request(url)).status]).toEqual([expect.stringMatching(/^\/zig\//), 200]);
  }
  expect((await (await host.request('/zig/api/v1/openapi.json')).json()).servers).toEqual([{ url: '/zig' }]);
  await expect(client.run({})).rejects.toMatchObject({ problem: { status: 400 } });
  expect((await host.request('/zig/api/v1/run')).status).toBe(405);
  expect([...(await host.request('/own')).headers.keys()]).toEqual(['content-type']);
});
