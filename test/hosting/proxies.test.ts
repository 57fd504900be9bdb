import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createClient } from '../../client/index.ts';
import { useBrowser } from '../support/browser.ts';
import { rawGet } from '../support/http.ts';
import { FAILING } from '../support/programs.ts';
import { startProxy } from '../support/proxies.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const browser = useBrowser();
const snippet = { variants: [{ name: 'A', source: FAILING }] };

const GUIDE = fs.readFileSync(new URL('../../docs/proxies.md', import.meta.url), 'utf8');
const documented = (language: string) => new RegExp(`\`\`\`${language}\\n([^\`]+)`).exec(GUIDE)![1]!;

async function homeBehind(proxy: 'nginx' | 'caddy', site: string) {
  return `${await startProxy(proxy, site.replaceAll('127.0.0.1:3000', new URL(server.url).host))}/zig`;
}

const embedOf = async (home: string, id: string) =>
  (await (await fetch(`${home}/api/v1/oembed?url=${home}/s/${id}`)).json()).html;

test.each([
  ['nginx', 'nginx'],
  ['caddy', 'caddyfile'],
] as const)('behind %s as documented, every address that is given out works', async (proxy, language) => {
  const home = await homeBehind(proxy, documented(language));
  const client = createClient({ server: home });
  const { id, url } = await client.share({
    variants: [{ name: 'A', source: FAILING, files: { 'large.txt': 'x'.repeat(2e6) } }],
  });
  const { artifact } = await client.compile({ source: FAILING });
  const page = await (await fetch(new URL(url, home))).text();
  const [script, oembed] = [/src="(.*?\.js)"/, /oembed" href="(.*?)"/].map((link) => link.exec(page)![1]!);
  for (const address of [url, artifact!.url, script!, oembed!, '/zig', '/zig/docs'])
    expect([address, (await fetch(new URL(address, home))).status]).toEqual([address, 200]);
  expect(await embedOf(home, id)).toContain(`src="${home}/embed/${id}"`);
  expect((await (await fetch(`${home}/api/v1/openapi.json`)).json()).servers).toEqual([{ url: '/zig' }]);
  expect((await fetch(`${home}/api/v1/run`)).status).toBe(405);
});

test('behind a proxy that does not name its prefix, the playground and the iframe run', async () => {
  const home = await homeBehind('caddy', 'handle_path /zig* {\nreverse_proxy 127.0.0.1:3000\n}');
  const { id } = await server.client.share(snippet);
  expect(await embedOf(home, id)).toContain(`src="${home}/embed/${id}"`);
  expect((await fetch(`${home}/docs`)).url).toBe(`${home}/api`);

  const page = await browser.newPage();
  await page.goto(home, { waitUntil: 'commit' });
  await page.locator('.cm-content').first().waitFor();
  expect(page.url()).toBe(`${home}/`);
  for (const address of [`${home}/s/${id}`, `${home}/embed/${id}`]) {
    await page.goto(address);
    await page.getByRole('button', { name: /^Run/ }).first().click();
    await page.getByText('main.zig:2:5').first().waitFor();
  }
}, 300_000);

test.each([
  [{ 'x-forwarded-proto': 'https, http' }, 'https://own.test:8443/'],
  [{ 'x-forwarded-proto': 'HTTPS', 'x-forwarded-host': 'a.test, b.test' }, 'https://a.test/'],
  [{ forwarded: 'for=x;proto=https;host="a.test:81", proto=http' }, 'https://a.test:81/'],
  [{ 'x-forwarded-host': 'own.test' }, 'http://own.test:8443/'],
  [{ 'x-forwarded-prefix': '/a/, b' }, 'http://own.test:8443/a/b/'],
  [{ 'x-forwarded-prefix': '/' }, 'http://own.test:8443/'],
  [{ 'x-forwarded-prefix': '//other.test' }, 'http://own.test:8443/'],
  [{ 'x-forwarded-prefix': '/"><b>', 'x-forwarded-host': 'a.test/"' }, 'http://own.test:8443/'],
])('%j gives links under %s', async (headers, home) => {
  const { body } = await rawGet(server.url, '/s/x', { host: 'own.test:8443', ...headers });
  expect(String(body)).toContain(`href="${home}api/v1/oembed?`);
});

test("idle connections are kept longer than Caddy's two minutes", async () => {
  const { headers } = await rawGet(server.url, '/healthz', { connection: 'keep-alive' });
  expect(Number(/timeout=(\d+)/.exec(String(headers['keep-alive']))![1])).toBeGreaterThan(120);
});
