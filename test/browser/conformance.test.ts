import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  loadCases,
  loadExpected,
  loadWidenedCases,
  splitRequest,
  type Case,
} from '../conformance/support/cases.ts';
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

async function runIn(kind: string, each: Case) {
  const { program, input } = splitRequest(each.request);
  const result = await pages[kind].evaluate(
    ([program, input]) =>
      document.querySelector('zigpen-playground').store.connection.run({ program, input }, {}),
    // The playground records flow unless told not to.
    [
      { flow: true, ...program },
      { ...input, timeoutMs: input.timeoutMs ?? 30_000 },
    ],
  );
  expect(summarize(result, each.request)).toEqual(loadExpected(each));
  const ranOnServer = result.notices.some((notice) => notice.includes('ran on the server'));
  expect(ranOnServer).toBe(kind === 'not isolated' && /\bthreads-/.test(each.name));
  return result;
}

// The first case that needs libc or an optimized runtime may have to build it.
describe.for(loadCases())('$name', { timeout: 600_000 }, (each) => {
  test.each(['isolated', 'not isolated'])('gives the native result in a page that is %s', async (kind) => {
    await runIn(kind, each);
  });
});

test.for(loadWidenedCases())('$name gives the same at 64 bits', { timeout: 600_000 }, async (each) => {
  expect((await runIn('isolated', each)).usize).toBe(64);
});
