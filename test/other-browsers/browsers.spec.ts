import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { loadCases, loadExpected, splitRequest } from '../conformance/support/cases.ts';
import { summarize } from '../conformance/support/summarize.ts';
import { documentedPolicies, pageOf, serveFolder, snippet } from '../embed/support.ts';
import { folderWith } from '../support/cli.ts';
import { eventually } from '../support/http.ts';
import { descendantsOf } from '../support/processes.mjs';
import { FAILING } from '../support/programs.ts';
import { useServer } from '../support/server.ts';
import { ENDLESS_PROGRAMS, TRAPS } from '../support/traps.ts';
import { BROWSERS, openBrowser } from './drivers.ts';

const SCREENSHOTS = path.join(PACKAGE_ROOT, 'node_modules/.cache/zigpen/screenshots');
const server = useServer();

/** For scripts in the page: waits for an element, in any shadow root, whose text or label matches. */
const FIND = `
  const all = (root) => [...root.querySelectorAll('*')].flatMap((each) => [each, ...(each.shadowRoot ? all(each.shadowRoot) : [])]);
  async function find(selector, text = /^/) {
    for (let tries = 0; tries < 400; tries++) {
      const found = all(document).find((each) => each.matches(selector) && text.test(each.ariaLabel ?? each.textContent.trim()));
      if (found) return found;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    throw new Error('There is no ' + selector + ' ' + text + ' in: ' + all(document).filter((each) => each.matches('p')).map((each) => each.innerText));
  }`;

/** The processor time of each thread, in ticks. */
function threadTicks(pids: number[]) {
  const threads = [...pids, ...pids.flatMap((pid) => descendantsOf(pid).map((each) => each.pid))].flatMap(
    (pid) => {
      try {
        return fs
          .readdirSync(`/proc/${pid}/task`)
          .map((id) => fs.readFileSync(`/proc/${pid}/task/${id}/stat`, 'utf8'));
      } catch {
        return [];
      }
    },
  );
  return threads.reduce((total, stat) => total + Number(stat.split(') ')[1]!.split(' ')[11]), 0);
}

describe.each(Object.keys(BROWSERS) as (keyof typeof BROWSERS)[])('%s', (name) => {
  let browser: Awaited<ReturnType<typeof openBrowser>>;
  beforeAll(async () => void (browser = await openBrowser(name)));
  afterAll(() => browser?.close());

  async function keepScreenshot(subject: string) {
    // WebKit gives the last frame that it painted.
    await sleep(1500);
    fs.mkdirSync(SCREENSHOTS, { recursive: true });
    fs.writeFileSync(path.join(SCREENSHOTS, `${name}-${subject}.png`), await browser.screenshot());
  }

  const clickRunForTrace = `${FIND}
    (await find('button', /^Run/)).click();
    return (await find('li:not(.library) .where')).textContent;`;

  test('the widget runs on another origin, under the documented policy', async () => {
    const tag = `<script type="module" src="${server.url}/embed.js"></script>`;
    const folder = folderWith({ 'index.html': pageOf(snippet(FAILING), tag) });
    await browser.goto(await serveFolder(folder, { policy: documentedPolicies(server.url).withServer }));
    expect(await browser.evaluate(clickRunForTrace)).toBe('main.zig:2:5');
    await browser.evaluate(`${FIND} (await find('button', /^Edit/)).click(); await find('.cm-content');`);
    await keepScreenshot('widget');
  });

  test('the playground opens a shared snippet, and shows its trace', async () => {
    const { url } = await server.client.share({ variants: [{ name: 'A', source: FAILING }] });
    await browser.goto(server.url + url);
    await browser.evaluate(`${FIND} await find('.cm-content');`);
    expect(await browser.evaluate(clickRunForTrace)).toBe('main.zig:2:5');
    await keepScreenshot('playground');
  });

  describe("in the playground's Worker", () => {
    beforeAll(() => browser.goto(server.url));
    const run = (program: object, input: object = {}) =>
      browser.evaluate(
        `${FIND} return (await find('zigpen-playground')).store.connection.run(argument, {});`,
        {
          program,
          input: { timeoutMs: 30_000, ...input },
        },
      );

    test('there is shared memory, where the browser has any', async () => {
      const type = await browser.evaluate('return typeof SharedArrayBuffer;');
      expect(type).toBe(name === 'WebKit' ? 'undefined' : 'function');
    });

    test.each(TRAPS)('%s is explained, at its line', async (_name, program, message, line) => {
      const result = await run(program);
      expect(result).toMatchObject({ status: 'trap', message: expect.stringContaining(message) });
      expect(result.stackTrace[0]).toMatchObject({ file: 'main.zig', line });
    });

    test.each(ENDLESS_PROGRAMS)('%s stops using the processor at its time limit', async (_name, program) => {
      expect((await run(program, { timeoutMs: 5000 })).status).toBe('timeout');
      await eventually(async () => {
        const before = threadTicks(browser.pids);
        await sleep(2000);
        return threadTicks(browser.pids) - before;
      }).toBeLessThan(10);
    });

    test.for(loadCases())('$name gives the native result', async (conformanceCase) => {
      const { program, input } = splitRequest(conformanceCase.request);
      const result = await run({ flow: true, ...program }, input);
      expect(summarize(result, conformanceCase.request)).toEqual(loadExpected(conformanceCase));
    });
  });
});
