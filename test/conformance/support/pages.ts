import type { Page } from 'playwright-core';
import { beforeAll, expect } from 'vitest';
import { useBrowser } from '../../support/browser.ts';
import type { TestServer } from '../../support/server.ts';
import { loadExpected, splitRequest, type Case } from './cases.ts';
import { summarize } from './summarize.ts';

/** A page that embeds the widget is not isolated, and so has no SharedArrayBuffer. */
export type PageKind = 'isolated' | 'not isolated';

/**
 * Gives a function that runs a case in the playground, and holds it to the native result. The API's tests share
 * `server`, so that a case is compiled once for both.
 */
export function usePages(server: TestServer) {
  const browser = useBrowser({ keepPages: true });
  const pages: Record<string, Page> = {};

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
    pages.isolated = await openPage(true);
    pages['not isolated'] = await openPage(false);
  });

  return async (kind: PageKind, each: Case) => {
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
    expect(ranOnServer).toBe(kind === 'not isolated' && /\bthread(s|ed)-/.test(each.name));
    return result;
  };
}
