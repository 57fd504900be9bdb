import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadCases, loadExpected, splitRequest } from '../conformance/support/cases.ts';
import { summarize } from '../conformance/support/summarize.ts';
import { launchBrowser } from '../support/browser.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
let browser: Browser;
const pages: Record<string, Page> = {};

/** A page that embeds the widget is not isolated, and so has no SharedArrayBuffer. */
async function openPage(isolated: boolean) {
  const page = await browser.newPage();
  if (!isolated) {
    await page.route(`${server.url}/`, async (route) =>
      route.fulfill({ contentType: 'text/html', body: await (await fetch(server.url)).text() }),
    );
  }
  await page.goto(server.url);
  await page.locator('zigpen-variant').first().waitFor();
  expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe(isolated ? 'function' : 'undefined');
  return page;
}

beforeAll(async () => {
  browser = await launchBrowser();
  pages.isolated = await openPage(true);
  pages['not isolated'] = await openPage(false);
});
afterAll(() => browser?.close());

// The first case that needs libc or an optimized runtime may have to build it.
describe.for(loadCases())('$name', { timeout: 600_000 }, (conformanceCase) => {
  test.each(['isolated', 'not isolated'])('gives the native result in a Worker, %s', async (kind) => {
    const { program, input } = splitRequest(conformanceCase.request);
    const result = await pages[kind].evaluate(
      ([program, input]) => document.querySelector('zigpen-playground').store.runner.run(program, input),
      // The playground records flow unless told not to.
      [
        { flow: true, ...program },
        { ...input, timeoutMs: input.timeoutMs ?? 30_000 },
      ],
    );
    expect(summarize(result, conformanceCase.request)).toEqual(loadExpected(conformanceCase));
  });
});
