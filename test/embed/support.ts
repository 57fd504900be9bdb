import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import type { BrowserContextOptions, Locator } from 'playwright-core';
import { afterEach, expect, onTestFinished } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { folderWith } from '../support/cli.ts';
import { codeBlocks } from '../support/doc-examples.ts';
import { useServer } from '../support/server.ts';

export { eventually, PHONE } from '../browser/support/playground.ts';

export const escapeHtml = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export const pre = (code: string, attributes = '') =>
  `<pre ${attributes}><code>${escapeHtml(code)}</code></pre>`;

export const snippet = (code: string, attributes = '') =>
  `<zig-snippet ${attributes}>${pre(code)}</zig-snippet>`;

export const pageOf = (body: string, head = '') => `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>A post</title>${head}</head>
<body><main><h1>A post</h1>
${body}
</main></body></html>
`;

/** The policies that the docs give: for a page that uses a server, and for a site that `zigpen build` made. */
export function documentedPolicies(serverUrl?: string) {
  const [withServer, built] = codeBlocks('docs/embedding.md', serverUrl)
    .filter(({ language }) => language === 'http')
    .map(({ code }) => code.replace('Content-Security-Policy:', '').replace(/\s+/g, ' ').trim());
  return { withServer: withServer!, built: built! };
}

/** A plain static host on an origin of its own, by default with no COOP or COEP. It closes after the test. */
export async function serveFolder(folder: string, { prefix = '/', policy = '', headers = {} } = {}) {
  const server = http.createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url!, 'http://host').pathname).replace(
      /\/$/,
      '/index.html',
    );
    const file = path.join(folder, name.slice(prefix.length));
    if (!name.startsWith(prefix) || !fs.existsSync(file))
      return void response.writeHead(404).end('Not found');
    if (policy) response.setHeader('content-security-policy', policy);
    response.setHeader('content-type', getMimeType(file)?.split(';')[0] ?? 'application/octet-stream');
    response.writeHead(200, headers).end(fs.readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`;
}

/** One widget, as a reader finds things in it. Variants are counted from 0. */
export function driveWidget(element: Locator) {
  const button = (name: string) => element.getByRole('button', { name, exact: true });
  const cell = (section: string, variant = 0) =>
    element.locator(`[part~=cell][part~=${section}]`).nth(variant);
  const editor = (variant = 0) => element.locator('.pane').nth(variant).locator('.cm-content');
  const listing = (variant = 0) => element.locator('.pane').nth(variant).locator('.listing');
  return {
    element,
    button,
    cell,
    editor,
    listing,
    alert: element.getByRole('alert'),
    output: (stream: string, variant = 0) => cell(stream, variant).locator('pre').textContent(),
    places: (section: string, variant = 0) =>
      cell(section, variant).locator('li:not(.library) .where').allTextContents(),
    async code(variant = 0) {
      await listing(variant).waitFor();
      return (await listing(variant).locator('.text').allTextContents()).map((line) => `${line}\n`).join('');
    },
    async setCode(source: string, variant = 0) {
      await element.getByRole('button', { name: /^Edit/ }).nth(variant).click();
      await editor(variant).press('ControlOrMeta+a');
      await element.page().keyboard.insertText(source);
    },
    async run() {
      await button('Run').click();
      await button('Run').waitFor();
    },
    /** What `run()` gives a script. */
    call: () => element.evaluate((widget) => (widget as HTMLElement & { run(): Promise<never> }).run()),
  };
}

/** A browser for a test file. A script error or a breach of a page's CSP fails the test. */
export function useReader() {
  const browser = useBrowser();
  const faults: string[] = [];
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  return async function visit(url?: string, options?: BrowserContextOptions) {
    const page = await browser.newPage(options);
    const requests: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error.stack)));
    page.on(
      'console',
      (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
    if (url) await page.goto(url);
    const widget = (selector = 'zig-snippet, zig-compare', index = 0) =>
      driveWidget(page.locator(selector).nth(index));
    return { page, requests, widget };
  };
}

export interface HostOptions extends BrowserContextOptions {
  /** More attributes for the script's tag. */
  script?: string;
  files?: Record<string, string | Uint8Array>;
}

/** A zigpen server, and pages on other origins that embed it under exactly the documented policy. */
export function useHostPages(serverOptions = {}) {
  const server = useServer(serverOptions);
  const visit = useReader();
  async function publish(body: string, { script = '', files }: HostOptions = {}) {
    const tag = `<script type="module" src="${server.url}/embed.js" ${script}></script>`;
    const folder = folderWith({ 'index.html': pageOf(body, tag), ...files });
    // The docs ask for 'self' only where a page has files of its own to fetch.
    const { withServer } = documentedPolicies(server.url);
    return serveFolder(folder, {
      policy: files ? withServer.replace('connect-src', "connect-src 'self'") : withServer,
    });
  }
  const open = async (body: string, { script, files, ...options }: HostOptions = {}) =>
    visit(await publish(body, { script, files }), options);
  return { server, visit, publish, open };
}
