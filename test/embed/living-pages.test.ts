import { once } from 'node:events';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/cli.ts';
import { ECHO, ENDLESS_RUN, FAILING, printing } from '../support/programs.ts';
import { BLOCKS } from './blocks.ts';
import { eventually, pageOf, pre, serveFolder, snippet, useHostPages } from './support.ts';

const { server, visit, open } = useHostPages();

const script = (attributes = '', query = '') =>
  `<script type="module" src="${server.url}/embed.js${query}" ${attributes}></script>`;
const visitPage = async (body: string, head: string) =>
  visit(await serveFolder(folderWith({ 'index.html': pageOf(body, head) })));

test("a browser reads every generator's block as the build does, and hides all of it", async () => {
  const markup = BLOCKS.map(
    ([, block]) => `<section>${block.replaceAll('<pre', '<pre data-wrap="off"')}</section>`,
  ).join('');
  const { page, widget } = await visitPage(
    `${markup}<pre class="language-c">int c;</pre>`,
    script('data-upgrade'),
  );
  for (const [index, [name, , text]] of BLOCKS.entries())
    expect(await widget(undefined, index).code(), name).toBe(text);
  expect(await page.locator('zig-snippet').count()).toBe(BLOCKS.length);
  expect(await page.locator('pre:visible').allTextContents()).toEqual(['int c;']);
});

test('blocks are upgraded only when the script asks', async () => {
  const { page, widget } = await open(pre(FAILING, 'class="language-zig"') + snippet(FAILING));
  await widget().listing().waitFor();
  expect(await page.locator('zig-snippet').count()).toBe(1);

  await page.evaluate((src) => {
    const tag = Object.assign(document.createElement('script'), { type: 'module', src });
    tag.dataset.upgrade = '';
    document.head.append(tag);
  }, `${server.url}/embed.js`);
  await eventually(() => page.locator('zig-snippet').count()).toBe(2);
});

test('upgraded blocks follow a page that a router changes, and stay where it left them', async () => {
  const { page, widget } = await open('<div id="view"></div>', { script: 'data-upgrade' });
  const view = page.locator('#view');
  await view.evaluate(
    (node, markup) => (node.innerHTML = markup),
    pre(ECHO, 'class="language-zig" data-stdin="given"'),
  );
  expect(await widget().call()).toMatchObject({ stdout: 'given' });

  await view.evaluate((node, source) => (node.querySelector('code').firstChild.data = source), FAILING);
  await eventually(() => widget().code()).toBe(FAILING);
  // As a router does that restores a copy of the page.
  const copy = await view.evaluateHandle((node) => {
    node.replaceChildren(...node.cloneNode(true).childNodes);
    return node.querySelector('zig-snippet');
  });
  await eventually(() => copy.evaluate((element) => element.isConnected)).toBe(false);
  expect(await page.locator('zig-snippet').count()).toBe(1);

  await view.evaluate((node) => (node.firstChild.className = 'language-c'));
  await eventually(() => page.locator('pre:visible').count()).toBe(1);
  await view.evaluate((node) => (node.firstChild.className = 'language-zig'));
  await widget().listing().waitFor();
  await view.evaluate((node) => node.removeChild(node.firstChild));
  await eventually(() => view.innerHTML()).toBe('');
});

test('an element made by a script takes its children and properties at any time', async () => {
  const { page, widget } = await open('');
  const result = await page.evaluate(async (source) => {
    const element = document.body.appendChild(document.createElement('zig-snippet'));
    element.append(Object.assign(document.createElement('pre'), { textContent: source }));
    element.stdin = 'first';
    const first = await element.run();
    element.stdin = 'second';
    element.setAttribute('args', 'x');
    return [first, await element.run()];
  }, ECHO);
  expect(result).toMatchObject([{ stdout: 'first' }, { stdout: 'second', stderr: '[x]' }]);

  const ui = widget();
  await ui.setCode(printing('mine'));
  await ui.element.evaluate((element) => {
    element.optimize = 'ReleaseSafe';
    document.querySelector('main').append(element);
  });
  expect(await ui.call()).toMatchObject({ stderr: 'mine' });
  expect(await ui.editor().textContent()).toContain('mine');

  await ui.element.evaluate((element, source) => (element.firstChild.textContent = source), FAILING);
  await eventually(() => ui.editor().textContent()).toContain('error.Oops');
});

test('a property set before the script has loaded counts', async () => {
  const early = `<script>document.querySelector('zig-snippet').stdin = 'early'</script>`;
  const { widget } = await visitPage(snippet(ECHO) + early, script());
  expect(await widget().call()).toMatchObject({ stdout: 'early' });
});

test('a run goes on when its element is moved, and ends when it is removed', async () => {
  const { page, widget } = await open(snippet(ENDLESS_RUN));
  await page.evaluate(
    () =>
      void (window.ended = document
        .querySelector('zig-snippet')
        .run()
        .catch(({ name }) => name)),
  );
  await widget().button('Stop').waitFor();
  await widget().element.evaluate((element) => document.body.append(element));
  expect(await widget().button('Stop').count()).toBe(1);
  await widget().element.evaluate((element) => element.remove());
  expect(await page.evaluate(() => ended)).toBe('AbortError');
});

test('the script may be loaded twice, also from another address', async () => {
  const elsewhere = script('data-upgrade').replace('127.0.0.1', 'localhost');
  const head = script('data-upgrade') + script('data-upgrade', '?v=2') + elsewhere;
  const { page, widget } = await visitPage(pre(FAILING, 'class="language-zig"'), head);
  expect(await widget().call()).toMatchObject({ error: 'Oops' });
  expect(await page.locator('zig-snippet').count()).toBe(1);
});

test('an element that is defined before its children arrive waits for them', async () => {
  const [start, end] = pageOf(snippet(FAILING), script('async')).split(/(?=<pre)/);
  let reply: http.ServerResponse;
  const slow = http.createServer((request, response) => {
    if (request.url !== '/') return void response.end();
    (reply = response).writeHead(200, { 'content-type': 'text/html' }).write(start);
  });
  await once(slow.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void slow.close().closeAllConnections());

  const { page, widget } = await visit();
  await page.goto(`http://127.0.0.1:${slow.address().port}/`, { waitUntil: 'commit' });
  await page.getByText('Loading the code…').waitFor();
  await widget().element.evaluate((element) => void (window.result = element.run()));
  reply.end(end);
  expect(await page.evaluate(() => window.result)).toMatchObject({ error: 'Oops' });
});
